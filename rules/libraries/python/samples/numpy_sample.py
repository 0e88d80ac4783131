import numpy
from flask import request


def load():
    numpy.load(request.files["array"], allow_pickle=True)  # finding: unsafe-deserialization
    numpy.load(request.files["array"])
    numpy.save("/srv/" + request.args["name"], [])  # finding: path-traversal
