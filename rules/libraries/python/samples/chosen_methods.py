import operator

from flask import request


def run_chosen():
    name = request.args["name"]
    getattr(tasks, name)()  # finding: unsafe-reflection
    operator.methodcaller(name)(tasks)  # finding: unsafe-reflection
    globals()[name]()  # finding: unsafe-reflection
    getattr(tasks, "do_" + name)()
