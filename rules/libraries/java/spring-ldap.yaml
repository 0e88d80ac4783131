# Checked against the source of Spring LDAP as of August 2026.
# Spring LDAP. Its filter classes and query builder escape their values.
version: 1
language: java
models:
  # The base name and the filter.
  - match: "{LdapTemplate,LdapOperations}.{search,searchForObject,searchForContext,authenticate}"
    unless:
      # The second argument is then a mapper or a password.
      0:
        mentions: query
    at: [0, 1]
    shallow: true
    sink: ldap

  - match:
      - HardcodedFilter.new
      - "{LdapQueryBuilder.query,query}.**.filter"
    when:
      file_imports:
        starts_with: org.springframework.ldap
    shallow: true
    sink: ldap

  - match:
      - "*.{filterEncode,nameEncode}"
      - "{EqualsFilter,LikeFilter,WhitespaceWildcardsFilter,GreaterThanOrEqualsFilter,LessThanOrEqualsFilter}.new"
      - LdapNameBuilder.**.add
    sanitizes: ldap

  - match: "{LdapTemplate,LdapOperations}.{search,searchForObject,searchForContext,lookup,find,findOne}"
    sanitizes: all
