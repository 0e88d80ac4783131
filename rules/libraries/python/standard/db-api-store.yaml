# What statements of the DB-API store and give back, with those of asyncpg and the databases package. A statement is
# known by its text, so these match any receiver.
version: 1
language: python
models:
  # asyncpg takes each value as an argument of its own.
  - match: "*.execute"
    when:
      2:
        is: given
    store:
      action: sql
      statement: 0
      values: 1+

  # A cursor stands for the rows of its last statement. SQLAlchemy's sessions and engines only return them.
  - match: "*.{execute,executemany,executescript}"
    unless:
      receiver:
        from:
          matches: (session|engine)(maker|_factory)?$
          ignore_case: true
    store:
      action: sql
      statement: &statement [0, sql, query, operation, statement]
      values: &values [1, parameters, params, args, vars, values]
      keeps: true

  - match: "*.{execute,execute_sql,exec_driver_sql,fetch_all,raw}"
    store:
      action: sql
      statement: *statement
      values: *values

  - match: "*.fetch_one"
    store:
      action: sql
      statement: *statement
      values: *values
      returns: row

  - match: "*.fetch"
    store:
      action: sql
      statement: *statement
      values: 1+

  - match: "*.fetchrow"
    store:
      action: sql
      statement: *statement
      values: 1+
      returns: row

  - match: "*.{fetchval,fetch_val}"
    store:
      action: sql
      statement: *statement
      values: 1+
      returns: value

  - match: $store.sql.{fetchall,fetchmany}
    store: read

  - match: $store.sql.fetchone
    store:
      action: read
      returns: row

  # Rows and documents are often dictionaries, or are turned into them.
  - match: $store.*.get
    when:
      0:
        matches: ^[A-Za-z_]
    store:
      action: get
      key: 0

  - match: "{dict,list,tuple,sorted,reversed}"
    store:
      action: read
      table: 0
      returns: same

  - match: $store.*.{_asdict,copy}
    store:
      action: read
      returns: same

  - match:
      - "{str,repr}"
      - "*.join"
    store:
      action: text
      table: 0
