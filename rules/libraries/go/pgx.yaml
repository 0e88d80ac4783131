# Checked against pgx 4.15.
# pgx, a PostgreSQL driver. Since version 4, its methods take a context first.
version: 1
language: go
models:
  - match: &query "{pgx,pgxpool}.**.{Query,QueryRow,Exec}"
    at: 1
    unless:
      0:
        has_known_text: true
    shallow: true
    sink: sql

  - match: "{pgx,pgxpool}.**.Prepare"
    at: 2
    shallow: true
    sink: sql

  - match: pgx.**.Batch.Queue
    shallow: true
    sink: sql

  - match: pgx.**.Identifier.Sanitize
    sanitizes: sql

  # What a query returns is the database's, whatever the query was built from.
  - match: *query
    sanitizes: all
