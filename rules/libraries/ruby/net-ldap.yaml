# Net::LDAP.
version: 1
language: ruby
models:
  - match: Filter.construct
    sink: ldap
