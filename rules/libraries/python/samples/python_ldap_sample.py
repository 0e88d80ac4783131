import ldap
import ldap.filter
from flask import request


def find():
    name = request.args["name"]
    link = ldap.initialize("ldaps://localhost")
    link.search_s("ou=people", ldap.SCOPE_SUBTREE, f"(uid={name})")  # finding: ldap-injection
    link.search_s("ou=people", ldap.SCOPE_SUBTREE, ldap.filter.filter_format("(uid=%s)", [name]))
    unescaped = ldap.filter.filter_format(f"(&(uid={name})(ou=%s))", ["staff"])
    link.search_s("ou=people", ldap.SCOPE_SUBTREE, unescaped)  # finding: ldap-injection
