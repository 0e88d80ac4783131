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
