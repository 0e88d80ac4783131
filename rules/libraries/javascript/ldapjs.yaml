# Checked against ldapjs 3.0 and ldapts 8.2.
# ldapjs and ldapts.
version: 1
language: javascript
models:
  - match: "{ldapjs,ldapts}.**.search"
    at: [0, filter]
    shallow: true
    sink: ldap
    sanitizes: all

  - match: ldapjs.parseFilter
    shallow: true
    sink: ldap

  # A filter object keeps its value apart from the syntax.
  - match:
      - ldap-escape.{filter,dn}
      - "{ldapjs,ldapts}.**.*Filter.new"
      - ldapts.{escapeFilter,Filter.escape}
    sanitizes: ldap
