# Checked against the source of the UnboundID LDAP SDK as of August 2026.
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

  # This overload has no limit on the size, so its filter comes one place earlier.
  - match: "{LDAPConnection,LDAPConnectionPool,LDAPInterface}.searchForEntry"
    when:
      2:
        mentions: DereferencePolicy
    at: 5
    shallow: true
    sink: ldap

  # After a listener, every argument comes one place later.
  - match:
      - "{LDAPConnection,LDAPConnectionPool,LDAPInterface}.search"
      - SearchRequest.new
    when:
      file_imports:
        starts_with: com.unboundid
      2:
        mentions: SearchScope
    at: [1, 3, 7]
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
