# Only the names were checked, against postgres 4.3.
# Postgres.js and Slonik, whose tagged templates bind their values.
version: 1
language: javascript
models:
  - match:
      - postgres
      - slonik.sql.*
    sanitizes: all

  - match: "{postgres,sql,$sql}.unsafe"
    shallow: true
    sink: sql
    sanitizes: all

  # A transaction gets a function like the one that began it.
  - match: postgres.begin.$callback0
    type: postgres

  - match: postgres.file
    at: 0
    shallow: true
    sink: path
    sanitizes: all
