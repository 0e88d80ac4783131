# Only the names were checked, against mysql2 0.5.
# The mysql2 and Trilogy gems, which are MySQL drivers.
version: 1
language: ruby
models:
  - match: &query "{Mysql2.Client,Trilogy}.{query,prepare}"
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match: *query
    sanitizes: all

  - match: "{Mysql2.Client,Trilogy}.escape"
    sanitizes: sql-quotes
