# Checked against the source of xorm as of October 2019.
# xorm, and its builder package. A string in these places is SQL. A struct or a map is a set of bound conditions.
version: 1
language: go
models:
  - match:
      - xorm.**.{SQL,Sql,Exec,Query,QueryString,QueryInterface,Where,And,Or,Having}
      - xorm.**.{Select,OrderBy,GroupBy,Table}
      - xorm.io.builder.Expr
    unless:
      0:
        is:
          - object
          - map
          - list
    shallow: true
    sink: sql

  # The kind of join comes first, and then the table and the condition.
  - match: xorm.**.Join
    at: [1, 2]
    shallow: true
    sink: sql

  # The column's name comes first, and then the SQL for its new value.
  - match: xorm.**.SetExpr
    at: 1
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from. The builder binds its values.
  - match:
      - xorm.{Engine,EngineGroup,Session,NewEngine}.**.*
      - xorm.io.builder.**.*
    sanitizes: all
