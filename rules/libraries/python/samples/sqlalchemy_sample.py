import os

import sqlalchemy
from flask import request
from inventory.models import Item
from sqlalchemy.orm import Session


def search():
    name = request.args["name"]
    session = Session()
    query = sqlalchemy.text(text=f"SELECT * FROM items WHERE name = '{name}'")  # finding: sql-injection
    session.execute(query)
    session.execute(sqlalchemy.text("SELECT * FROM items WHERE name = :name").bindparams(name=name))
    session.execute(sqlalchemy.select(Item).where(Item.name == name).limit(name))
    session.connection().exec_driver_sql("DROP TABLE " + name)  # finding: sql-injection
    Item.query.filter("name = '%s'" % name)  # finding: sql-injection
    os.system(Item.query.get(name).command)
    session.execute(sqlalchemy.select(Item).suffix_with(name))  # finding: sql-injection
    sqlalchemy.column("name").op(name)  # finding: sql-injection
    sqlalchemy.column("name").op("~")(name)
