from flask import Flask, request
from pymongo import MongoClient

app = Flask(__name__)
db = MongoClient()["library"]


@app.post("/quotes")
def add_quote():
    db.quotes.insert_one({"line": request.form["line"], "shelf": "new"})
    db["quotes"].update_one({"shelf": "new"}, {"$set": {"speaker": request.form["speaker"]}})
    return "saved"


@app.get("/quotes")
def show_quote():
    for quote in db.quotes.find().limit(1):
        if request.args.get("shelf"):
            return "<p>" + quote["shelf"]
        if request.args.get("speaker"):
            return "<p>" + quote.get("speaker")  # finding: xss
        return "<p>" + quote["line"]  # finding: xss
