# Checked against the PHP manual and PHP 8.2.
# The LDAP extension.
version: 1
language: php
models:
  # The base name and the filter.
  - match: "{ldap_search,ldap_list,ldap_read}"
    at: [1, 2, base, filter]
    sink: ldap
    sanitizes: all

  - match: "{ldap_add,ldap_modify,ldap_delete,ldap_rename}"
    at: [1, dn]
    sink: ldap

  - match: ldap_escape
    sanitizes: ldap
