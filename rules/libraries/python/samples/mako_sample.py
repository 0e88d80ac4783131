from flask import request
from mako.template import Template


def render():
    Template(text=request.form["text"])  # finding: template-injection
    Template("Hello ${name}").render(name=request.form["text"])
