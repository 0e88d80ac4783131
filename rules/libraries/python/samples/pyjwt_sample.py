import jwt
from flask import request
from settings import KEY


def home():
    claims = jwt.decode(request.cookies["token"], KEY, algorithms=["HS256"])
    open("/home/" + claims["sub"])  # finding: path-traversal medium
    open("/tokens/" + jwt.encode({"sub": request.args["name"], "exp": later()}, KEY))
