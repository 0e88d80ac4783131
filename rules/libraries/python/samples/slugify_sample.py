from flask import request
from slugify import slugify


def save():
    open("/srv/" + slugify(request.args["title"]), "w")
    open("/srv/" + request.args["title"], "w")  # finding: path-traversal
    open("/srv/" + slugify(request.args["title"], regex_pattern=r"\s+"))  # finding: path-traversal
