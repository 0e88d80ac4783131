# The DB-API, which sqlite3 and most database drivers follow. The drivers' own additions are in their files.
version: 1
language: python
models:
  # Many things that are no database have an execute method. So either the receiver must come from a driver or be named
  # like a connection, or the text must look like SQL.
  - match: "*.execute"
    when:
      receiver:
        from:
          matches: |-
            (?x)
            sql | psycopg | asyncpg | aiopg | pg8000 | odbc | oracle | duckdb | mariadb | snowflake | clickhouse
            | cassandra | trino | cursor | conn | database | session | engine | transaction
            | (^|[.$_]) (c|cur|curs|cr|con|cnx|db|tx|pool) ($|[._])
          ignore_case: true
    at: &statement [0, sql, query, operation, statement]
    shallow: true
    sink: sql

  - match: "*.execute"
    when:
      0 sql query operation statement:
        matches: '^[\s(]*(select|insert|update|delete|replace|merge|with|create|drop|alter|truncate|pragma|call)\s'
        ignore_case: true
    at: *statement
    shallow: true
    sink: sql

  - match: "*.{executemany,executescript,mogrify}"
    at: *statement
    shallow: true
    sink: sql

  - match: "*.callproc"
    at: [0, procname]
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from. mogrify quotes the values that it adds.
  - match: "*.{execute,executemany,fetchone,fetchall,fetchmany,mogrify}"
    sanitizes: all

  - match: sqlite3.connect
    at: [0, database]
    shallow: true
    sink: path

  - match: sqlite3.connect
    sanitizes: all
