import psycopg2
from flask import request
from psycopg2 import extras, sql


def search():
    table = request.args["table"]
    cursor = psycopg2.connect("dbname=shop").cursor()
    cursor.execute(sql.SQL("SELECT * FROM {}").format(sql.Identifier(table)))
    cursor.execute(sql.SQL("SELECT * FROM " + table))  # finding: sql-injection
    cursor.copy_expert(f"COPY {table} TO STDOUT", None)  # finding: sql-injection
    extras.execute_values(cursor, "INSERT INTO names VALUES %s", [(table,)])
