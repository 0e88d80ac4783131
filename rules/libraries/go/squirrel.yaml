# Squirrel, a query builder. A string in these places is SQL. Conditions such as Eq bind their values.
version: 1
language: go
models:
  - match:
      - squirrel.**.{Where,Having,From,Into,Table,Join,LeftJoin,RightJoin,InnerJoin,CrossJoin,JoinClause}
      - squirrel.**.{Prefix,Suffix,Column,OrderByClause,Expr,Set,Insert,Update,Delete}
      # The package is often imported with a dot.
      - Expr
    unless:
      0:
        is:
          - object
          - map
          - list
    shallow: true
    sink: sql

  - match: squirrel.**.{Select,Columns,OrderBy,GroupBy}
    at: all
    shallow: true
    sink: sql

  # The text is judged where it is added, and the values stay apart from it.
  - match:
      - squirrel.**.*
      - Expr
    sanitizes: sql
