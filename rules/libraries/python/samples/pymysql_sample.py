import pymysql
from flask import request


def search():
    link = pymysql.connect()
    name = link.escape_string(request.args["name"])
    link.cursor().execute(f"SELECT * FROM items WHERE name = '{name}'")
    link.cursor().execute(f"SELECT * FROM items WHERE id = {name}")  # finding: sql-injection
    link.query("SELECT * FROM items WHERE name = " + link.escape(request.args["name"]))
