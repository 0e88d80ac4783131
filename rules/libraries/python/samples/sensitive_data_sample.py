import hashlib
import logging
import os
import sqlite3
import traceback

import bcrypt
import jwt
import requests
from flask import Flask, jsonify, request

from audit_trail import record

app = Flask(__name__)
log = logging.getLogger(__name__)


@app.post("/login")
def login():
    password = request.form["pw"]
    record("attempt with " + password)
    log.info("attempt with %s", password[:1] + "***")
    log.info("attempt of length %d", len(password))
    user = find_user(request.form["name"])
    if user.password == password:  # finding: password-compared-as-text
        token = jwt.encode({"sub": user.id, "exp": later()}, os.environ["KEY"])
        log.debug(f"issued {token}")  # finding: secret-in-log
        return jsonify(token=token)
    return "No", 401


@app.post("/register")
def register():
    password = request.json.get("password")
    if password != request.json.get("confirm_password"):
        return "No", 400
    digest = hashlib.sha256(password.encode()).hexdigest()  # finding: password-with-fast-hash
    requests.get(f"https://id.example.com/check?password={password}")  # finding: password-in-url
    password = bcrypt.hashpw(password.encode(), bcrypt.gensalt()).decode()
    log.info("stored %s", password)
    return "", 201


@app.get("/users/<name>")
def show(name):
    try:
        user = find_user(name)
        return {"name": user.name, "hash": user.password_hash}  # finding: secret-in-reply
    except NoSuchUser as error:
        return {"error": str(error)}, 404
    except sqlite3.Error as error:
        return {"error": f"failed: {error}"}, 500  # finding: error-in-reply
    except Exception:
        log.error(traceback.format_exc())
        details = traceback.format_exc()
        return jsonify(trace=details), 500  # finding: stack-trace-in-reply


@app.errorhandler(Exception)
def failed(error):
    return jsonify(error=str(error)), 500  # finding: error-in-reply


@app.get("/status")
def status():
    if request.args.get("full"):
        return jsonify(dict(os.environ))  # finding: configuration-in-reply
    return jsonify(region=os.environ["REGION"], has_key=bool(app.config["SECRET_KEY"]))


class Member:
    def to_dict(self):
        return {"name": self.name, "password": self.password}  # finding: password-in-serializer

    def as_dict(self):
        return {"name": self.name, "password": "***"}


def remember(response, value):
    response.set_cookie("auth", value, secure=True)  # finding: cookie-without-httponly
    response.set_cookie("auth", value, httponly=True)  # finding: cookie-without-secure
    response.set_cookie("auth", "")
    response.set_cookie("csrf_token", value)


def join(cursor):
    password = request.form["pw"]
    cursor.execute("INSERT INTO members (secret) VALUES (?)", [password])  # finding: password-stored-unhashed
    cursor.execute("SELECT id FROM members WHERE password = ?", [password])  # finding: password-compared-as-text
    cursor.execute("UPDATE members SET secret = ?", [bcrypt.hashpw(password, salt)])
    return ""


@app.get("/members")
def list_members(cursor):
    if request.args.get("full"):
        rows = cursor.execute("SELECT name, password FROM members").fetchall()
        return jsonify(members=rows)  # finding: secret-in-reply
    if request.args.get("first"):
        return jsonify(cursor.execute("SELECT * FROM users").fetchone()["name"])
    if request.args.get("all"):
        return jsonify(cursor.execute("SELECT * FROM users").fetchall())  # finding: secret-in-reply
    return jsonify(cursor.execute("SELECT name FROM users").fetchall())


@server.tool()
def describe_database():
    return f"Connected with {settings.get(Keys.DB_PASSWORD)}"  # finding: secret-in-reply
