import torch
from flask import request


def load():
    torch.load(f=request.files["model"])  # finding: unsafe-deserialization
    torch.load(request.files["model"], weights_only=True)
    torch.save({}, "/srv/" + request.args["name"])  # finding: path-traversal
