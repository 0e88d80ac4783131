import sqlite3

from flask import request
from planner import Planner, storage


def search():
    name = request.args["name"]
    cursor = sqlite3.connect("shop.db").cursor()
    cursor.execute(name)  # finding: sql-injection
    cursor.execute("SELECT * FROM items WHERE name = ?", (name,))
    cursor.executemany(f"INSERT INTO {name} VALUES (?)", [(1,)])  # finding: sql-injection
    cursor.executescript("DROP TABLE " + name)  # finding: sql-injection
    storage.execute(query=f"SELECT * FROM items WHERE name = '{name}'")  # finding: sql-injection
    Planner().execute(name)
    sqlite3.connect(f"/srv/{name}.db")  # finding: path-traversal
