import shlex

from fabric import Connection
from flask import request


def restart():
    server = Connection("web1")
    server.sudo("systemctl restart " + request.args["unit"])  # finding: command-injection
    server.run("systemctl status " + shlex.quote(request.args["unit"]))
