# Checked against Dapper 2.1, and the source of its SqlBuilder.
# Dapper. It adds its methods to every connection, so a statement is known by its text or by its receiver. The
# arguments after it are bound.
version: 1
language: csharp
models:
  - match:
      - "*.{Query,QueryFirst,QueryFirstOrDefault,QuerySingle,QuerySingleOrDefault,QueryMultiple}{,Async}"
      - "*.{Execute,ExecuteScalar,ExecuteReader}{,Async}"
      - "*.QueryUnbufferedAsync"
    when:
      0 sql receiver:
        - matches: '^\s*(select|insert|update|delete|merge|with|exec|drop|alter|create|truncate)\s'
          ignore_case: true
        - type:
            matches: "Connection(Async)?$"
            ignore_case: true
    at: [0, sql]
    shallow: true
    sink: sql

  - match: CommandDefinition.new
    at: [0, commandText]
    shallow: true
    sink: sql

  - match: SqlBuilder.**.{Where,OrWhere,OrderBy,GroupBy,Having,Select,Join,InnerJoin,LeftJoin,Set,AddTemplate}
    at: [0, sql]
    shallow: true
    sink: sql

  # These hold their parameters too, and their text has been judged.
  - match:
      - CommandDefinition.new
      - SqlBuilder.**.AddTemplate
    sanitizes: all

  # What a query returns is the database's. Without an argument, Query is a part of a request or of a URL.
  - match: "*.{Query,QueryFirst,QueryFirstOrDefault,QuerySingle,QuerySingleOrDefault,QueryMultiple}{,Async}"
    when:
      0 sql:
        is: given
    sanitizes: all
