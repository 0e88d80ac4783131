import jsonpickle
from flask import request


def restore():
    jsonpickle.decode(request.data)  # finding: unsafe-deserialization
    jsonpickle.encode(request.json)
