# ldap3 and python-ldap. The operands are the base name and the filter.
version: 1
language: python
models:
  - match: ldap3.**.search
    at: [0, 1, search_filter]
    shallow: true
    sink: ldap

  - match: "*.{search_s,search_st,search_ext_s}"
    at: [0, 2, filterstr]
    shallow: true
    sink: ldap

  - match: "**.{escape_filter_chars,escape_rdn,escape_dn_chars}"
    sanitizes: ldap
