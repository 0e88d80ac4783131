# Only the names were checked, against asyncpg 0.27.
# asyncpg, and the databases package, which is built on it. Their execute methods are in standard/db-api.yaml.
version: 1
language: python
models:
  - match: &query
      - asyncpg.**.{fetch,fetchmany,prepare,cursor,copy_from_query}
      - "{$conn,$connection,$pool}.**.fetch"
      - "*.{fetchrow,fetchval,fetch_all,fetch_one,fetch_val}"
    unless:
      # The arguments of a prepared statement are bound values.
      receiver:
        from:
          ends_with:
            - .prepare
            - PreparedStatement
    at: [0, query]
    shallow: true
    sink: sql

  - match: *query
    sanitizes: all
