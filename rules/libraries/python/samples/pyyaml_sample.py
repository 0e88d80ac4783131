import yaml
from flask import request


def parse():
    yaml.load(stream=request.data, Loader=yaml.Loader)  # finding: unsafe-deserialization
    yaml.load(request.data, Loader=yaml.SafeLoader)
    yaml.safe_load(request.data)
