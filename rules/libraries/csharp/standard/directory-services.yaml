# LDAP searches with System.DirectoryServices.
version: 1
language: csharp
models:
  - match:
      - DirectorySearcher.{new,Filter=}
      - DirectoryEntry.{new,Path=}
    at: all
    shallow: true
    sink: ldap
