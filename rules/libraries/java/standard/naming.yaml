# JNDI and LDAP: javax.naming.
version: 1
language: java
models:
  # The base name and the filter.
  - match: "{DirContext,InitialDirContext,LdapContext,InitialLdapContext}.{search,searchForObject}"
    at: [0, 1]
    sink: ldap

  # A name can point to a remote object, whose class is then loaded.
  - match: "{Context,InitialContext}.lookup"
    sink: code

  # What a search returns is the directory's, whatever the filter was built from.
  - match: "{DirContext,InitialDirContext}.search"
    sanitizes: all
