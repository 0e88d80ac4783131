# Checked against the source of JDK 25.
# JNDI and LDAP, and the registries of RMI and JMX.
version: 1
language: java
models:
  # The base name.
  - match: &search "{DirContext,InitialDirContext,LdapContext,InitialLdapContext}.search"
    shallow: true
    sink: ldap

  # The filter. Arguments for its placeholders are escaped, and attributes to match are not parsed.
  - match: *search
    unless:
      1:
        type:
          matches: 'Attributes(\.new)?$'
    at: 1
    shallow: true
    sink: ldap

  # What a search returns is the directory's, whatever the filter was built from.
  - match: "{DirContext,InitialDirContext,LdapContext,InitialLdapContext}.{search,getAttributes}"
    sanitizes: all

  # A name that starts with a scheme such as "ldap:" fetches an object from that server. After a known start such as
  # "java:comp/env/", input cannot choose the scheme.
  - match:
      - "{Context,InitialContext,InitialDirContext,InitialLdapContext}.{lookup,lookupLink}"
      - InitialContext.doLookup
      - Naming.lookup
      - JMXConnectorFactory.connect
    unless:
      0:
        known_start:
          matches: '^(java:|\w+[/=])'
    shallow: true
    sink: code

  - match: Rdn.escapeValue
    sanitizes: ldap
