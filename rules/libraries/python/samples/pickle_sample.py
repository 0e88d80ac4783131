import base64
import pickle
import shelve

from flask import request


def restore():
    pickle.loads(base64.b64decode(request.cookies["cart"]))  # finding: unsafe-deserialization
    pickle.load(file=request.files["cart"])  # finding: unsafe-deserialization
    shelve.open(request.args["shelf"])  # finding: unsafe-deserialization
    pickle.dumps(request.json)
