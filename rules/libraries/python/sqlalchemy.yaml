# Checked against SQLAlchemy 1.4.
# SQLAlchemy, with Flask-SQLAlchemy and SQLModel. Their execute methods are in standard/db-api.yaml.
version: 1
language: python
models:
  - match: &raw
      - "{sqlalchemy,flask_sqlalchemy,sqlmodel}.**.{text,literal_column,DDL}"
      - "*.exec_driver_sql"
    at: [0, text, statement]
    shallow: true
    sink: sql

  # Before version 1.3, these took a string as SQL. A comparison of columns is no string.
  - match: "*.query.**.{filter,having,group_by,order_by}"
    when:
      0:
        has_known_text: true
    shallow: true
    sink: sql

  # These write their text into the statement as it is.
  - match: &fragment "{sqlalchemy,flask_sqlalchemy,sqlmodel}.**.{prefix_with,suffix_with,with_statement_hint}"
    at: [0, text]
    shallow: true
    sink: sql

  - match: *fragment
    sanitizes: sql

  # The operator in column.op(operator)(value) is written as it is, and the value is bound. Only the first of the two
  # calls has a receiver.
  - match: "{sqlalchemy,flask_sqlalchemy,sqlmodel}.**.op"
    when:
      receiver:
        is: library
    at: [0, opstring]
    shallow: true
    sink: sql
    sanitizes: sql

  # Raw text is judged where it is wrapped, and the builders bind their values.
  - match: *raw
    sanitizes: sql

  - match:
      - "{sqlalchemy,flask_sqlalchemy,sqlmodel}.**.{select,insert,update,delete,values,bindparam,bindparams,params}"
      - "{sqlalchemy,flask_sqlalchemy,sqlmodel}.**.{having,group_by,limit,offset,join,literal,column,table}"
      - "*.{where,filter_by}"
      - "*.{insert,update}.values"
    sanitizes: sql

  # What the ORM returns is the database's, whatever the query was built from.
  - match:
      - "*.{filter_by,get_or_404,first_or_404,one_or_none,scalar,scalars,scalar_one,scalar_one_or_none}"
      - "{sqlalchemy,flask_sqlalchemy,sqlmodel}.**.{get,query,exec,paginate}"
      - "{$db,$db_session}.**.{get,query,exec}"
    sanitizes: all

  - match: "*.query.{get,all,first,one,paginate}"
    unless:
      receiver:
        from:
          matches: (?i)(request|url)\.query$
    sanitizes: all
