import glob
import gzip
import io
import os
import shutil
import tempfile

from flask import request


def handle():
    name = request.args["name"]
    open(file="/srv/" + name)  # finding: path-traversal
    open("/srv/" + os.path.basename(name))
    os.makedirs(name=os.path.join("/srv", name))  # finding: path-traversal
    shutil.copy("logo.png", dst=name)  # finding: path-traversal
    shutil.copyfileobj(request.stream, open("upload", "wb"))
    shutil.make_archive("backup", "zip", name)  # finding: path-traversal
    glob.glob(name + "/*")  # finding: path-traversal
    gzip.open(name)  # finding: path-traversal
    gzip.open(io.BytesIO(request.data))
    gzip.open(request.files["log"].stream)
    tempfile.mkdtemp(prefix=name)  # finding: path-traversal
    tempfile.mkstemp(".txt", name)  # finding: path-traversal
    open(tempfile.NamedTemporaryFile(suffix=name).name)
    os.path.exists("/srv/" + name)  # finding: file-probe
