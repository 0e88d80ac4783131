# Checked against net-ldap 0.17.
# Net::LDAP. Filter.equals escapes its value, but Filter.eq and the other comparisons do not.
version: 1
language: ruby
models:
  - match: Filter.{construct,from_rfc2254,from_rfc4515}
    sink: ldap

  - match: Filter.{eq,ne,ge,le,ex}
    at: 1
    sink: ldap

  - match: Net.LDAP.**.{search,bind_as}
    at: [filter, base]
    shallow: true
    sink: ldap

  # A filter is judged where it is built.
  - match:
      - Filter.{escape,equals,begins,ends,contains,eq,ne,ge,le,ex,construct}
      - DN.escape
    sanitizes: ldap
