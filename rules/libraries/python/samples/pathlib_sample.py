import os
from pathlib import Path

from flask import request
from settings import MEDIA


def handle():
    name = request.args["name"]
    (MEDIA / name).read_text()  # finding: path-traversal
    Path("/srv", "notes", name).unlink()  # finding: path-traversal
    Path("/srv").joinpath(name).open("w")  # finding: path-traversal
    Path("/srv/draft").rename(name)  # finding: path-traversal
    Path("/srv/note").write_text(name)
    (MEDIA / Path(name).name).read_text()
    os.system("cat " + Path(name).name)  # finding: command-injection
