# pandas.
version: 1
language: python
models:
  - match: pandas.read_sql*
    unless:
      receiver:
        mentions:
          - graph
          - schema
    shallow: true
    sink: sql
