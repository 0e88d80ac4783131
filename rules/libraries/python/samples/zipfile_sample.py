import os
import zipfile

from flask import request


def unpack():
    with zipfile.ZipFile("theme.zip") as archive:
        for name in archive.namelist():
            open(os.path.join("/srv", name), "wb")  # finding: path-traversal medium
            open(archive.extract(name, "/srv"))
        for entry in archive.infolist():
            os.makedirs("/srv/" + entry.filename)  # finding: path-traversal medium
        archive.extractall(request.args["folder"])  # finding: path-traversal
    zipfile.ZipFile(request.files["theme"]).extractall("/srv")
