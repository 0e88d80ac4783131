import jinja2
from flask import Response, request
from jinja2.sandbox import SandboxedEnvironment


def render():
    text = request.form["text"]
    jinja2.Template(source=text)  # finding: template-injection
    jinja2.Environment().from_string(text)  # finding: template-injection
    SandboxedEnvironment().from_string(text)
    Response(jinja2.Template("<b>{{ text }}</b>").render(text=text))  # finding: xss
    Response(jinja2.Environment(autoescape=True).get_template("page.html").render(text=text))
