# SQLAlchemy.
version: 1
language: python
models:
  - match:
      - "*.exec_driver_sql"
      - sqlalchemy.**.text
    unless:
      receiver:
        mentions:
          - graph
          - schema
    shallow: true
    sink: sql

  # The query builders bind their values.
  - match: sqlalchemy.**.{select,insert,update,delete,where,filter,filter_by,values}
    sanitizes: all

  # What the ORM returns is the database's, whatever the query was built from.
  - match:
      - "*.query.**"
      - "*.filter_by"
    sanitizes: all
