# What SQL statements store and give back in the sqlite3, pg and mysql2 gems, and on a connection of Active Record. A
# statement is known by its text, so these match any receiver.
version: 1
language: ruby
models:
  # A prepared statement takes only values.
  - match: $store.sql.execute
    store:
      action: sql
      values: all

  # The sqlite3 gem passes each row to a block.
  - match: "*.execute"
    when:
      <block>:
        is: given
    store:
      action: sql
      statement: 0
      values: 1+
      returns: row
      callback: 0

  - match: "*.{execute,exec,exec_params,exec_query,query,prepare,select_all,select_rows}"
    store:
      action: sql
      statement: 0
      values: 1+
      callback: 0

  - match: "*.{get_first_row,select_one}"
    store:
      action: sql
      statement: 0
      returns: row

  - match: "*.{get_first_value,select_value}"
    store:
      action: sql
      statement: 0
      returns: value

  - match: $store.sql.{to_a,rows}
    store: read

  - match: $store.sql.{first,last}
    store:
      action: read
      returns: row
