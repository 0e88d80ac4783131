import dill
from flask import request


def restore():
    dill.loads(request.data)  # finding: unsafe-deserialization
    dill.dumps(request.json)
