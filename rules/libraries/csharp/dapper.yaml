# Dapper. It adds its methods to every connection, so a statement is known by its text or by its receiver.
version: 1
language: csharp
models:
  - match:
      - "*.{Query,QueryAsync,QueryFirst*,QuerySingle*,QueryMultiple*}"
      - "*.{Execute,ExecuteAsync,ExecuteScalar*,ExecuteReader*}"
    when:
      0 sql receiver:
        - matches: '^\s*(select|insert|update|delete|with|exec|drop)\s'
          ignore_case: true
        - type:
            ends_with: Connection
            ignore_case: true
    at: [0, sql]
    shallow: true
    sink: sql

  # What a query returns is the database's. Request.Query has the same name, but is input.
  - match: "*.{Query,QueryAsync,QueryFirst*,QuerySingle*}"
    unless:
      receiver:
        type:
          ends_with: Request
    sanitizes: all
