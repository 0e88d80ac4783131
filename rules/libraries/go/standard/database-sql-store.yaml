# What the statements of database/sql store and give back, with those of sqlx and pgx. A statement is known by its text,
# so these match any receiver.
version: 1
language: go
models:
  # A prepared statement has methods of the same names as a database, which take only values.
  - match: $store.sql.{Exec,Query,QueryRow}
    store:
      action: sql
      values: all

  - match: $store.sql.{Exec,Query,QueryRow}Context
    store:
      action: sql
      values: 1+

  - match: "*.{Exec,Query,QueryRow,Prepare,MustExec,Queryx,QueryRowx,Preparex,NamedExec,NamedQuery,Raw}"
    store:
      action: sql
      statement: 0
      values: 1+

  # In pgx, the methods without a suffix take a context too.
  - match: "*.{Exec,Query,QueryRow,Prepare,MustExec,Queryx,QueryRowx,NamedExec}{,Context}"
    store:
      action: sql
      statement: 1
      values: 2+

  # GORM's Scan fills a struct or a slice.
  - match: $store.sql.{Scan,StructScan}
    when:
      0:
        is:
          - object
          - list
    unless:
      1:
        is: given
    store:
      action: read
      into: 0

  - match: $store.sql.Scan
    store:
      action: scan
      into: all

  - match: "*.{Get,Select}"
    store:
      action: sql
      statement: 1
      into: 0

  - match: "*.{Get,Select}Context"
    store:
      action: sql
      statement: 2
      into: 1

  - match: $column.{Time,NullTime,NullInt64,NullBool,UUID}
    store: clean
