import elementpath
from flask import request


def search():
    name = request.args["name"]
    elementpath.select(None, path=f"//user[@name='{name}']")  # finding: xpath-injection
    elementpath.select(None, "//user[@name=$name]", variables={"name": name})
