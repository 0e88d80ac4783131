# Only the names were checked, against the PHP manual as of August 2026.
# What the statements of PDO, mysqli, SQLite3 and the PostgreSQL extension store and give back. A statement is known by
# its text, so methods match any receiver.
version: 1
language: php
models:
  - match:
      - "*.{query,exec,prepare,execute_query}"
      - mysql_query
    store:
      action: sql
      statement: [0, query]
      values: [1, params]

  - match: mysqli_{query,prepare,execute_query}
    store:
      action: sql
      statement: [1, query]
      values: [2, params]

  # The connection may be left out, so the statement is in either place.
  - match: pg_{query,query_params}
    store:
      action: sql
      statement: [0, 1]
      values: 2

  - match: $store.sql.{bindParam,bindValue}
    store:
      action: sql
      key: 0
      values: 1
      counts_from: 1

  # The first argument lists the types.
  - match: $store.sql.bind_param
    store:
      action: sql
      values: 1+

  - match: mysqli_stmt_bind_param
    store:
      action: sql
      statement: 0
      values: 2+

  - match: $store.sql.execute
    store:
      action: sql
      values: [0, params]

  - match: $store.sql.{fetchAll,fetch_all,get_result}
    store: read

  - match: "{mysqli_fetch_all,mysqli_stmt_get_result,pg_fetch_all}"
    store:
      action: read
      table: 0

  - match: $store.sql.{fetch,fetchObject,fetchArray,fetch_assoc,fetch_array,fetch_row,fetch_object}
    store:
      action: read
      returns: row

  - match: "{mysqli,mysql,pg}_fetch_{assoc,array,row,object}"
    store:
      action: read
      table: 0
      returns: row

  - match: $store.sql.{fetchColumn,fetch_column}
    store:
      action: read
      key: 0
      returns: value

  - match: $store.sql.bind_result
    store:
      action: scan
      into: all

  - match: mysqli_stmt_bind_result
    store:
      action: scan
      table: 0
      into: 1+

  - match: "{implode,join}"
    store:
      action: text
      table: 1
