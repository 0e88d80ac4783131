# Checked against python-ldap 3.4.
# python-ldap. The operands of a search are the base name and the filter.
version: 1
language: python
models:
  - match:
      - "*.{search_s,search_st,search_ext_s}"
      - ldap.initialize.{search,search_ext}
    at: [0, 2, base, filterstr]
    shallow: true
    sink: ldap

  - match: ldap.**.{escape_filter_chars,escape_dn_chars}
    sanitizes: ldap

  # The values are escaped, but the template is not.
  - match: ldap.**.filter_format
    at: [0, filter_template]
    does: same

  - match: "*.{search_s,search_st,search_ext_s}"
    sanitizes: all
