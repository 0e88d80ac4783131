# Psycopg, whose SQL composition quotes names and values. Queries are in standard/db-api.yaml.
version: 1
language: python
models:
  - match: psycopg*.**.{Identifier,Literal}
    sanitizes: all
