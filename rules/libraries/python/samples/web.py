import html
import os
import pickle
import re
import shlex

import ldap3
import pymongo
import requests
from django.db import connection
from django.http import HttpResponse, HttpResponseRedirect
from fastapi import Depends, FastAPI
from flask import Flask, redirect, render_template, render_template_string, request, send_file, session
from lxml import etree
from sqlalchemy import text

app = Flask(__name__)
api = FastAPI()


@app.route("/later")
def later():
    os.system(session["name"])  # finding: command-injection
    os.system(session["other"])


@app.route("/<name>")
def flask_view(name):
    session["name"] = name  # finding: trust-boundary
    render_template_string("<b>" + name)  # finding: template-injection
    render_template("page.html", name=name)
    os.system("ls " + shlex.quote(name))
    os.system("ls " + html.escape(name))  # finding: command-injection
    eval(request.form["sum"])  # finding: code-injection
    pickle.loads(request.data)  # finding: unsafe-deserialization
    re.compile(name)  # finding: regex-injection
    requests.get(name)  # finding: ssrf
    requests.get(f"https://api.example.com/{name}")
    redirect(request.args.get("next"))  # finding: open-redirect
    etree.parse("a.xml").xpath(f"//a[@b='{name}']")  # finding: xpath-injection
    etree.fromstring(request.data, etree.XMLParser(resolve_entities=True))  # finding: xxe
    ldap3.Connection("host").search("ou=people", f"(uid={name})")  # finding: ldap-injection
    pymongo.MongoClient().shop.users.find_one({"name": request.json["name"]})  # finding: nosql-injection
    send_file(os.path.join("/srv", name))  # finding: path-traversal
    path = os.path.realpath(os.path.join("/srv", name))
    if path.startswith("/srv/"):
        send_file(path)
    return f"<b>{name}</b>"  # finding: xss


def django_view(request):
    name = request.GET["name"]
    with connection.cursor() as cursor:
        cursor.execute("select * from t where a = %s", [name])
        cursor.execute("select * from t where a = '%s'" % name)  # finding: sql-injection
    Item.objects.raw(f"select * from t where a = '{name}'")  # finding: sql-injection
    Item.objects.filter(name=name)
    HttpResponseRedirect(name)  # finding: open-redirect
    HttpResponse(html.escape(name))
    return HttpResponse("<b>{}</b>".format(name))  # finding: xss


@api.get("/items")
async def fastapi_view(name: str, page: int, db=Depends(open_db)):
    db.execute(text(f"select * from t limit {page}"))
    db.execute(text(f"select * from t where a = '{name}'"))  # finding: sql-injection
