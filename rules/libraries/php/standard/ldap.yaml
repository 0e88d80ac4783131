# The LDAP extension.
version: 1
language: php
models:
  # The base name and the filter.
  - match:
      - ldap_search
      - ldap_list
    at: [1, 2]
    sink: ldap

  - match: ldap_escape
    sanitizes: ldap
