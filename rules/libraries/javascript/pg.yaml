# Only the names were checked, against pg 8.23 and pg-format 1.0.
# node-postgres, with pg-format and the drivers that imitate it. A query's rows are the database's.
version: 1
language: javascript
models:
  - match:
      - pg.{Client,Pool,PoolClient,ClientBase,Pool.connect}.query
      - "{@neondatabase.serverless,@vercel.postgres,@electric-sql.pglite}.**.query"
      - pg-cursor.new
      - pg-query-stream.new
    at: [0, text]
    shallow: true
    sink: sql
    sanitizes: all

  - match: pg.**.{escapeIdentifier,escapeLiteral}
    sanitizes: sql

  # %s inserts a value as it is. %I and %L quote it.
  - match: pg-format
    when:
      0:
        constant: true
        not:
          matches: '%(\d+\$)?s'
    sanitizes: sql

  - match: pg-format.{ident,literal}
    sanitizes: sql
