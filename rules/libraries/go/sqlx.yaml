# Checked against sqlx 1.3.
# sqlx, which extends database/sql.
version: 1
language: go
models:
  - match: sqlx.**.{Query,QueryRow,Exec,Prepare,Queryx,QueryRowx,MustExec,Preparex,NamedExec,NamedQuery,PrepareNamed}
    unless:
      # The arguments of a prepared statement are bound values.
      receiver: &prepared
        from:
          matches: (\.Prepare\w*|Stmt\w*)$
    shallow: true
    sink: sql

  # The destination or a context comes first.
  - match:
      - sqlx.*.**.{Select,Get}
      - sqlx.**.{QueryxContext,QueryRowxContext,MustExecContext,PreparexContext,NamedExecContext,NamedQueryContext}
    unless:
      receiver: *prepared
    at: 1
    shallow: true
    sink: sql

  - match:
      - sqlx.*.**.{SelectContext,GetContext}
      - sqlx.{Select,Get}
    unless:
      receiver: *prepared
    at: 2
    shallow: true
    sink: sql

  # The package's functions take the database as an argument, so the statement comes one place later than in a method.
  - match: sqlx.{MustExec,Preparex,NamedExec,NamedQuery}
    at: 1
    shallow: true
    sink: sql

  - match: sqlx.{MustExecContext,PreparexContext,NamedExecContext,NamedQueryContext}
    at: 2
    shallow: true
    sink: sql

  - match: sqlx.{SelectContext,GetContext}
    at: 3
    shallow: true
    sink: sql

  # These return a query with more placeholders, and keep the values apart from it.
  - match: sqlx.**.{In,Named,Rebind}
    at: 0
    does: same

  # What a query returns is the database's, whatever the query was built from.
  - match: sqlx.**.{Query*,Exec*,MustExec*,NamedExec*,NamedQuery*,Prepare*,Select*,Get*}
    sanitizes: all
