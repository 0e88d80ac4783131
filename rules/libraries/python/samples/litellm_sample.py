import litellm
from flask import request


def ask():
    litellm.completion(model="small", api_base=request.json["server"])  # finding: ssrf
    litellm.completion(model="small", messages=request.json["messages"])
