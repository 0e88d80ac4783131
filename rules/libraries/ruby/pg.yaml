# Only the names were checked, against pg 1.4.
# The pg gem, a PostgreSQL driver.
version: 1
language: ruby
models:
  - match: &query
      - "{PG.**,$conn,$connection,*.raw_connection}.{exec,async_exec,sync_exec,exec_params,query,send_query}"
    shallow: true
    sink: sql

  - match: PG.**.prepare
    at: 1
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match: *query
    sanitizes: all

  - match: "*.{exec_prepared,escape_literal,escape_identifier,quote_ident}"
    sanitizes: sql

  - match: PG.**.{escape,escape_string}
    sanitizes: sql-quotes
