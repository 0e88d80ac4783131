import bleach
import nh3
from flask import Response, request


def render():
    Response(bleach.clean(request.form["text"]))
    Response(nh3.clean(request.form["text"]))
    Response(bleach.linkify(request.form["text"]))  # finding: xss
