# What SQL statements store and give back in mysql, pg, pg-promise, the SQLite drivers and the raw queries of ORMs. A
# statement is known by its text, so these match any receiver.
version: 1
language: javascript
models:
  # A prepared statement has methods of the same names as a database, which take only values.
  - match: $store.sql.{run,all,iterate,bind,execute}
    store:
      action: sql
      values: all
      callback: 1

  - match: $store.sql.{get,each,first}
    store:
      action: sql
      values: all
      returns: row
      callback: 1

  - match: "*.{query,execute}"
    when:
      0 1:
        has_key: [values, args, replacements, bind]
    store:
      action: sql
      statement: [0, text, sql]
      values: [values, args, replacements, bind]
      callback: 1

  - match:
      - "*.{query,execute,exec,run,all,prepare,raw}"
      - "*.{none,one,oneOrNone,many,manyOrNone,any}"
      - "*.{$queryRaw,$executeRaw,$queryRawUnsafe,$executeRawUnsafe}"
      - "{sql,$sql,postgres,*.sql}"
    store:
      action: sql
      statement: [0, text, sql]
      values: 1+
      callback: 1

  - match: "*.{get,each}"
    store:
      action: sql
      statement: 0
      values: 1+
      returns: row
      callback: 1

  - match: $store.sql.{rows,recordset,results}
    store: open

  # Results are promises and arrays.
  - match: $store.*.{slice,sort,reverse,toSorted,toReversed,at,pop,shift}
    store: read

  - match: $store.*.{catch,finally}
    store: read

  - match: JSON.stringify
    store:
      action: text
      table: 0
