import duckdb
from flask import request


def search():
    name = request.args["name"]
    duckdb.sql(f"SELECT * FROM items WHERE name = '{name}'")  # finding: sql-injection
    duckdb.connect().sql("SELECT * FROM items WHERE name = ?", params=[name])
    duckdb.read_csv("/srv/" + name)  # finding: path-traversal
