# Only the names were checked, against the source of Dapper as of August 2026.
# What Dapper stores and gives back. It binds the members of an object by their names.
version: 1
language: csharp
models:
  - match: "*.{Execute,Query}{,Async}"
    store:
      action: sql
      statement: [0, sql]
      values: [1, param]

  - match:
      - "*.{QueryFirst,QuerySingle}{,OrDefault}{,Async}"
      - "*.ExecuteScalar{,Async}"
    store:
      action: sql
      statement: [0, sql]
      values: [1, param]
      returns: row
