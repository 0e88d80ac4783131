import peewee
from flask import Flask, request

app = Flask(__name__)


class Memo(peewee.Model):
    text = peewee.TextField()
    folder = peewee.TextField()


@app.post("/memos")
def add_memo():
    Memo.create(text=request.form["text"], folder="inbox")
    return "saved"


@app.get("/memos")
def show_memo():
    memo = Memo.select().where(Memo.folder == "inbox").get()
    if request.args.get("folder"):
        return "<p>" + memo.folder
    return "<p>" + memo.text  # finding: xss
