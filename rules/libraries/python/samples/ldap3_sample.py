import ldap3
from flask import request
from ldap3.utils.conv import escape_filter_chars


def find():
    name = request.args["name"]
    link = ldap3.Connection("localhost")
    link.search(search_base="ou=people", search_filter=f"(uid={name})")  # finding: ldap-injection
    link.search("ou=people", f"(uid={escape_filter_chars(name)})")
