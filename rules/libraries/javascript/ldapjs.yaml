# ldapjs.
version: 1
language: javascript
models:
  - match: ldapjs.**.search
    at: [0, filter]
    shallow: true
    sink: ldap
