# Checked against System.DirectoryServices 11.0.
# LDAP searches with System.DirectoryServices and its namespace Protocols.
version: 1
language: csharp
models:
  - match: DirectorySearcher.{new,Filter=}
    at: [0, 1, filter]
    shallow: true
    sink: ldap

  # The later arguments are the name and the password to log in with.
  - match: DirectoryEntry.{new,Path=}
    at: [0, path]
    shallow: true
    sink: ldap

  - match: SearchRequest.{new,Filter=}
    when:
      file_imports:
        equals: System.DirectoryServices.Protocols
    at: [0, 1, distinguishedName, ldapFilter]
    shallow: true
    sink: ldap

  # What a search returns is the directory's, whatever the filter was built from.
  - match:
      - DirectoryEntry.new
      - DirectorySearcher.{FindOne,FindAll}
      - LdapConnection.SendRequest
    sanitizes: all

  - match: "*.{LdapFilterEncode,LdapDistinguishedNameEncode}"
    sanitizes: ldap
