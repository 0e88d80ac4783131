import os
import tarfile

from flask import request


def uploaded():
    with tarfile.open(fileobj=request.files["backup"]) as archive:
        archive.extractall("/srv", filter="fully_trusted")  # finding: path-traversal
        archive.extractall("/srv", filter="data")
        for member in archive:
            archive.extract(member, "/srv")  # finding: path-traversal
            archive.extract(member, "/srv", filter=tarfile.data_filter)


def stored():
    archive = tarfile.open("backup.tar")
    for member in archive:
        open(os.path.join("/srv", member.name), "wb")  # finding: path-traversal medium
        open(os.path.join("/srv", os.path.basename(member.name)), "wb")
    for member in archive.getmembers():
        os.symlink(member.linkname, "/srv/current")  # finding: path-traversal medium
