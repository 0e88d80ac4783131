# Checked against the source of Commons DbUtils as of June 2026.
# Apache Commons DbUtils. A connection may come before the statement.
version: 1
language: java
models:
  - match: QueryRunner.{query,update,insert,execute,batch,insertBatch}
    shallow: true
    sink: sql

  - match: QueryRunner.{query,update,insert,execute,batch,insertBatch}
    when:
      0:
        type:
          ends_with: Connection
    at: 1
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match: QueryRunner.query
    sanitizes: all
