import pandas
from flask import Response, request


def report():
    name = request.args["name"]
    pandas.read_sql(sql=f"SELECT * FROM {name}", con=None)  # finding: sql-injection
    pandas.read_sql("SELECT * FROM items WHERE name = ?", None, params=[name])
    pandas.read_csv(f"/srv/{name}.csv")  # finding: path-traversal
    pandas.read_csv(request.files["table"]).to_csv("/srv/" + name)  # finding: path-traversal


def show():
    table = pandas.DataFrame([request.args["name"]])
    Response(table.to_html())
    Response(table.style.to_html())  # finding: xss
