# database/sql. A database is also recognized by the usual names of its variable.
version: 1
language: go
models:
  # What a query returns is the database's, whatever the query was built from.
  - match: "{sql,$db,$tx,db,DB}.**.{Query,QueryRow,Exec,Prepare,Queryx,QueryRowx,MustExec,Raw,Where,Order}"
    shallow: true
    sink: sql
    sanitizes: all

  - match: "*.{QueryContext,QueryRowContext,ExecContext,PrepareContext}"
    at: 1
    shallow: true
    sink: sql
    sanitizes: all
