import pathvalidate
from flask import request


def save():
    open("/srv/" + pathvalidate.sanitize_filename(request.args["name"]), "w")
    open("/srv/" + pathvalidate.sanitize_filepath(request.args["name"]), "w")  # finding: path-traversal
