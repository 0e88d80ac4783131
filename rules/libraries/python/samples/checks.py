import os
import re
import sqlite3
from pathlib import Path

from flask import Flask, abort, redirect, request

app = Flask(__name__)
cursor = sqlite3.connect("people.db").cursor()
ROOT = "/srv/files"
ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}
UNSAFE = re.compile(r"[^\w.-]")


def by_table(text):
    return "".join(ENTITIES.get(character, character) for character in text)


def sanitize_filename(name):
    return name.strip()


def refuse_parents(name):
    for segment in name.split("/"):
        if segment == "..":
            raise ValueError(name)


@app.get("/checks/markup")
def markup():
    text = request.args["text"]
    if request.args["style"] == "table":
        return "<p>" + by_table(text)
    if request.args["style"] == "translate":
        return "<p>" + text.translate(str.maketrans(ENTITIES))
    if request.args["style"] == "unconverted":
        return "<p>" + text.translate(ENTITIES)  # finding: xss
    if request.args["style"] == "all":
        return "<p>" + text.replace("<", "&lt;")
    return "<p>" + text.replace("<", "&lt;", 1)  # finding: xss finding: incomplete-escaping


@app.get("/checks/quotes")
def quotes():
    name = request.args["name"].replace("'", "''")
    cursor.execute(f"SELECT * FROM people WHERE name = '{name}'")
    cursor.execute(f"SELECT * FROM people ORDER BY {name}")  # finding: sql-injection
    column = request.args["column"].replace('"', '""')
    cursor.execute(f'SELECT * FROM people ORDER BY "{column}"')


@app.get("/checks/parent")
def parent():
    name = request.args["name"]
    if ".." in name:
        abort(400)
    open(ROOT + "/" + name)
    open(os.path.join(ROOT, name))  # finding: path-traversal
    open(os.path.join(ROOT, name.lstrip("/")))
    if not os.path.isabs(name):
        open(os.path.join(ROOT, name))


@app.get("/checks/segments")
def segments():
    name = request.args["name"]
    refuse_parents(name)
    open(f"{ROOT}/{name}")

    other = Path(request.args["other"])
    if not other.is_absolute() and ".." not in other.parts:
        open(other)


@app.get("/checks/names")
def names():
    name = request.args["name"]
    open(os.path.join(ROOT, UNSAFE.sub("_", name)))
    open(os.path.join(ROOT, name.split("/")[-1]))
    open(os.path.join(ROOT, name.split("/", 1)[-1]))  # finding: path-traversal
    open(os.path.join(ROOT, sanitize_filename(name)))  # finding: path-traversal medium
    if os.path.basename(name) == name:
        open(os.path.join(ROOT, name))

    late = os.path.join(ROOT, os.path.normpath(name))
    if late.startswith(ROOT):
        open(late)  # finding: path-traversal


@app.get("/checks/stored")
def stored():
    report = app.reports.find_by_id(request.args["id"])
    open(report.path)  # finding: path-traversal medium


@app.get("/checks/guessed")
def guessed():
    name = request.args["name"]
    if app.policy.is_safe_path(name):
        open(name)  # finding: path-traversal medium
    app.policy.validate_path(name)
    open(name)  # finding: path-traversal medium


@app.get("/checks/redirect")
def onwards():
    target = request.args["next"]
    if target.startswith(("https://example.com/", "/account/")):
        return redirect(target)
    if target.startswith(("https://example.com/", "/")):
        return redirect(target)  # finding: open-redirect
    return redirect("/")
