import html
import sqlite3

from flask import Flask, request

app = Flask(__name__)
connection = sqlite3.connect("board.db")
connection.execute("CREATE TABLE guests (id INTEGER PRIMARY KEY, age INT, nick TEXT, city TEXT)")


def query(sql, values=()):
    cursor = connection.cursor()
    cursor.execute(sql, values)
    return cursor.fetchall()


@app.post("/pins")
def add_pin():
    form = request.form
    query("INSERT INTO pins (title, note, owner_id) VALUES (?, ?, ?)", (html.escape(form["t"]), form["n"], form["o"]))
    query("UPDATE pins SET link = :link, digest = md5(:link) WHERE colour = :colour", {"link": form["l"], "colour": form["c"]})
    connection.execute("INSERT INTO guests VALUES (NULL, ?, ?, 'Oslo')", [form["age"], form["nick"]])
    connection.executemany("INSERT INTO labels (word, shade) VALUES (?, ?)", [(form["word"], "red")])
    return "saved"


@app.get("/pins")
def by_position():
    page = ""
    for title, note in query("SELECT title, note FROM pins"):
        page += f"<h2>{title}</h2><p>{note}</p>"
    return page  # finding: xss


@app.get("/pins/clean")
def fields_without_input():
    row = query("SELECT title, owner_id, digest, colour, count(note) FROM pins")[0]
    return f"<p>{row[0]} {row[1]} {row[2]} {row[3]} {row[4]}</p>"


@app.get("/pins/links")
def by_alias():
    row = connection.execute("SELECT p.link AS target, g.city FROM pins p JOIN guests g ON g.id = p.owner_id").fetchone()
    if request.args.get("city"):
        return "<p>" + row["city"]
    return "<p>" + dict(row)["target"]  # finding: xss


@app.get("/guests")
def all_columns():
    guest = connection.execute("SELECT * FROM guests").fetchone()
    if request.args.get("short"):
        return f"<p>{guest[1]} {guest[3]} {guest['age']} {guest['city']}</p>"
    if request.args.get("named"):
        return "<p>" + guest["nick"]  # finding: xss
    return "<p>" + guest[2]  # finding: xss


@app.get("/labels")
def second_order():
    word, shade = connection.execute("SELECT word, shade FROM labels").fetchone()
    connection.execute(f"DELETE FROM pins WHERE colour = '{shade}'")
    connection.execute(f"DELETE FROM pins WHERE title = '{word}'")  # finding: sql-injection
    return "deleted"
