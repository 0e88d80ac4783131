# Checked against sqlite3 1.4.
# The sqlite3 gem.
version: 1
language: ruby
models:
  - match: &query
      - "{SQLite3.Database,SQLite3.Database.open}.{execute,execute2,execute_batch,query,prepare}"
      - "*.{get_first_row,get_first_value}"
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match: *query
    sanitizes: all

  - match: SQLite3.Database.{new,open}
    shallow: true
    sink: path

  # It doubles the quotes in a text, but puts none around it.
  - match: SQLite3.Database.quote
    sanitizes: sql-quotes
