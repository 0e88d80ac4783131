# Only the names were checked, against Psycopg 2.9 and 3.1.
# Psycopg. Its execute methods are in standard/db-api.yaml.
version: 1
language: python
models:
  - match: psycopg*.sql.SQL
    at: [0, string, obj]
    shallow: true
    sink: sql

  - match:
      - psycopg*.**.{copy_expert,stream}
      - psycopg.**.cursor.copy
    at: [0, sql, query, statement]
    shallow: true
    sink: sql

  - match: psycopg2.extras.{execute_values,execute_batch}
    at: [1, sql]
    shallow: true
    sink: sql

  # Composition quotes names and values. The text of SQL is judged where it is wrapped.
  - match: psycopg*.**.{SQL,Identifier,Literal,Placeholder,quote_ident,adapt}
    sanitizes: sql
