import os

from site_setup import app, signed_in


@app.route("/files/<name>/<int:page>")
@signed_in
def show(user, name, page):
    os.system("cat " + name)  # finding: command-injection
    os.system(f"head -n {page} notes")
    os.system(user)


@app.post("/items/{number:int}")
def change(number, label):
    os.system(f"touch {number}")
    os.system(f"touch {label}")  # finding: command-injection
