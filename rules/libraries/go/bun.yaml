# Checked against the source of Bun as of July 2026.
# Bun. Its methods that end in Expr take SQL, and those without that ending quote names.
version: 1
language: go
models:
  - match:
      - uptrace.bun.**.{NewRaw,Where,WhereOr,Having,Join,JoinOn,JoinOnOr,Set,On,Returning,Safe,SafeQuery}
      - uptrace.bun.**.{ColumnExpr,TableExpr,ModelTableExpr,OrderExpr,GroupExpr,DistinctOn,For}
      - uptrace.bun.{DB,IDB,Tx,NewDB}.{Query,QueryRow,Exec}
    shallow: true
    sink: sql

  # The column's name comes first, and is quoted.
  - match: uptrace.bun.**.{Value,SetColumn}
    at: 1
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match: uptrace.bun.**.*
    sanitizes: all
