import io
import os

import flask
import quart
from flask import Flask, jsonify, request
from flask.views import MethodView

site = Flask(__name__)


@site.get("/hello/<name>")
def hello(name):
    flask.render_template_string(source="Hello " + name)  # finding: template-injection
    flask.redirect(location=name)  # finding: open-redirect
    flask.redirect(flask.url_for("hello", name=name))
    flask.send_file(path_or_file="/srv/" + name)  # finding: path-traversal
    flask.send_file(io.BytesIO(request.data), download_name=name)
    flask.send_from_directory("/srv", name)
    flask.send_from_directory("/srv/" + name, "index.html")  # finding: path-traversal
    flask.Response(name)  # finding: xss
    flask.Response(name, mimetype="text/plain")
    if name == request.args["first"]:
        return jsonify(name=name)
    if name == request.args["second"]:
        return {"name": name}, 200
    if name == request.args["third"]:
        return f"No {name}", 404  # finding: xss
    return f"Hello {name}"  # finding: xss


class Notes(MethodView):
    def get(self, title):
        os.system("cat " + title)  # finding: command-injection


def archive(year, title):
    os.system(f"ls {title}")  # finding: command-injection


site.add_url_rule("/archive/<int:year>/<title>", view_func=archive)


async def on_quart():
    form = await quart.request.form
    await quart.render_template_string(form["page"])  # finding: template-injection
