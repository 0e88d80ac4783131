# The UnboundID LDAP SDK.
version: 1
language: java
models:
  # The filter follows the base name and the scope, and in the longer overloads the limits too.
  - match:
      - "{LDAPConnection,LDAPConnectionPool,LDAPInterface}.{search,searchForEntry}"
      - SearchRequest.new
    when: &unboundid
      file_imports:
        starts_with: com.unboundid
    at: [0, 2, 6]
    shallow: true
    sink: ldap

  - match:
      - Filter.create
      - SearchRequest.setFilter
    when: *unboundid
    shallow: true
    sink: ldap

  # A filter that is built from its parts needs no escaping, and a request has been judged where it was made.
  - match:
      - Filter.{create,encodeValue,equals,substring,createEqualityFilter,createSubstringFilter}
      - Filter.{createApproximateMatchFilter,createGreaterOrEqualFilter,createLessOrEqualFilter}
      - Filter.{createSubInitialFilter,createSubAnyFilter,createSubFinalFilter}
      - SearchRequest.new
      - RDN.new
    sanitizes: ldap

  # What a search returns is the directory's, whatever the filter was built from.
  - match: "{LDAPConnection,LDAPConnectionPool,LDAPInterface}.{search,searchForEntry,getEntry}"
    sanitizes: all
