import shlex

import paramiko
from flask import request


def inspect():
    name = request.args["name"]
    client = paramiko.SSHClient()
    client.exec_command(command="du " + name)  # finding: command-injection
    client.exec_command("du " + shlex.quote(name))
    client.open_sftp().get("/var/log/app", "/srv/" + name)  # finding: path-traversal
