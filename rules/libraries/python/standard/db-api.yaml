# The DB-API, which sqlite3 and most database drivers follow.
version: 1
language: python
models:
  # A GraphQL schema has an execute method too.
  - match: "*.{execute,executemany,executescript,mogrify}"
    unless:
      receiver:
        mentions:
          - graph
          - schema
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match: "*.{fetchone,fetchall,fetchmany,execute}"
    sanitizes: all
