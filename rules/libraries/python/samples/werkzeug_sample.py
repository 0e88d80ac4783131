import os

from flask import request
from werkzeug.utils import safe_join, secure_filename
from werkzeug.wrappers import Response


def upload():
    file = request.files["picture"]
    file.save(os.path.join("/srv", file.filename))  # finding: path-traversal, finding: unrestricted-upload low
    file.save(os.path.join("/srv", secure_filename(file.filename)))  # finding: unrestricted-upload low
    open(safe_join("/srv", request.args["name"]))
    os.system(f"head -n {request.args.get('lines', 10, type=int)} notes")
    os.system(f"head -n {request.args.get('lines', 10)} notes")  # finding: command-injection
    Response(request.args["name"])
    Response(request.args["name"], mimetype="text/html")  # finding: xss
