# Checked against go-ldap 3.4.4, which does not have EscapeDN yet.
# go-ldap.
version: 1
language: go
models:
  # The base name and the filter.
  - match: ldap.**.NewSearchRequest
    at: [0, 6]
    shallow: true
    sink: ldap

  - match: ldap.**.SearchRequest.new
    at: [BaseDN, Filter]
    shallow: true
    sink: ldap

  - match: ldap.**.{EscapeFilter,EscapeDN}
    sanitizes: ldap
