from flask import Response, request
from markupsafe import Markup, escape


def render():
    name = request.args["name"]
    Markup(f"<b>{name}</b>")  # finding: xss
    Response(Markup("<b>{}</b>").format(name))
    Response(f"<b>{escape(name)}</b>")
    Response(f"<b>{escape(name).striptags()}</b>")  # finding: xss
