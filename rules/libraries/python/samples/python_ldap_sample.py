import ldap
import ldap.filter
from flask import request


def find():
    name = request.args["name"]
    link = ldap.initialize("ldaps://localhost")
    link.search_s("ou=people", ldap.SCOPE_SUBTREE, f"(uid={name})")  # finding: ldap-injection
    link.search_s("ou=people", ldap.SCOPE_SUBTREE, ldap.filter.filter_format("(uid=%s)", [name]))
