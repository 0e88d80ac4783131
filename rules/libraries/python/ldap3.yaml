# Checked against ldap3 2.9.
# ldap3. The operands of a search are the base name and the filter.
version: 1
language: python
models:
  - match: ldap3.**.search
    at: [0, 1, search_base, search_filter]
    shallow: true
    sink: ldap

  - match: "*.search"
    at: search_filter
    shallow: true
    sink: ldap

  - match: ldap3.**.{escape_filter_chars,escape_rdn,escape_bytes}
    sanitizes: ldap
