# Only the names were checked, against peewee 3.14.
# peewee. Its expressions bind their values.
version: 1
language: python
models:
  - match: &raw
      - "*.execute_sql"
      - peewee.SQL
      - peewee.Model.raw
    at: [0, sql]
    shallow: true
    sink: sql

  - match: *raw
    sanitizes: all

  - match: peewee.Model.{get,get_by_id,get_or_none,create,select}
    sanitizes: all
