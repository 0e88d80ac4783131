import asyncpg
from flask import request


async def search():
    name = request.args["name"]
    link = await asyncpg.connect()
    await link.fetch(f"SELECT * FROM items WHERE name = '{name}'")  # finding: sql-injection
    await link.fetchrow("SELECT * FROM items WHERE name = $1", name)
    statement = await link.prepare("SELECT * FROM items WHERE name = $1")
    await statement.fetchval(name)
