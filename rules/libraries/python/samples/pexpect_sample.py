import pexpect
from flask import request


def connect():
    name = request.args["name"]
    pexpect.spawn("bash", ["-c", "du " + name])  # finding: command-injection
    pexpect.spawn("ssh " + name)  # finding: argument-injection
    pexpect.spawn("ssh", ["--", name])
    pexpect.run("ssh " + name)  # finding: argument-injection
    pexpect.run("uptime", request.json["timeout"])
