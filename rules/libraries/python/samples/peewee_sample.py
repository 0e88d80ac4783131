import peewee
from flask import request

store = peewee.SqliteDatabase("shop.db")


class Part(peewee.Model):
    pass


def search():
    name = request.args["name"]
    store.execute_sql(sql=f"SELECT * FROM part WHERE name = '{name}'")  # finding: sql-injection
    Part.raw("SELECT * FROM part WHERE name = ?", name)
    Part.select().order_by(peewee.SQL(name))  # finding: sql-injection
