import sympy
from flask import request


def solve():
    sympy.sympify(request.args["formula"])  # finding: code-injection
    sympy.Symbol(request.args["name"])
    sympy.S(request.args["formula"])  # finding: code-injection
