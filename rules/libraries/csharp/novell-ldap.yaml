# Checked against the source of Novell.Directory.Ldap.NETStandard as of September 2025.
# The Novell LDAP client. A search takes the base name, the scope and then the filter.
version: 1
language: csharp
models:
  - match: "{LdapConnection,ILdapConnection}.{Search,SearchAsync}"
    at: [0, 2, filter]
    shallow: true
    sink: ldap

  # What a search returns is the directory's, whatever the filter was built from.
  - match: "{LdapConnection,ILdapConnection}.{Search,SearchAsync}"
    sanitizes: all
