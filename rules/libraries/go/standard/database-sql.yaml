# Checked against the standard library of Go 1.26.
# database/sql.
version: 1
language: go
models:
  - match: "{sql,$db,$tx}.**.{Query,QueryRow,Exec,Prepare}"
    unless:
      # The arguments of a prepared statement are bound values.
      receiver: &prepared
        from:
          matches: (\.Prepare\w*|Stmt\w*|\$stmt)$
      # Drivers with an interface of their own take a context first.
      0:
        from:
          matches: (^context\.\w+|\.Context|\$ctx)$
    shallow: true
    sink: sql

  - match: "*.{QueryContext,QueryRowContext,ExecContext,PrepareContext}"
    unless:
      receiver: *prepared
    at: 1
    shallow: true
    sink: sql

  # A database behind an interface is known by the text that it is given.
  - match: &query "*.{Query,QueryRow,Exec,Prepare}"
    when:
      0: &statement
        matches: '^[\s(]*(select|insert|update|delete|replace|merge|with|create|drop|alter|truncate|pragma|call)\s'
        ignore_case: true
    shallow: true
    sink: sql

  - match: *query
    when:
      1: *statement
    at: 1
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match:
      - "{sql,$db,$tx}.**.{Query,Exec,Prepare}"
      - "*.{QueryRow,QueryContext,QueryRowContext,ExecContext,PrepareContext}"
    sanitizes: all

  - match: *query
    when:
      0 1: *statement
    sanitizes: all
