# What JDBC statements store and give back. A statement is known by its text, so these match any receiver.
version: 1
language: java
models:
  - match: "*.{prepareStatement,executeQuery,executeUpdate,execute}"
    store:
      action: sql
      statement: [0, receiver]

  - match: $store.sql.{setString,setNString,setObject}
    store:
      action: sql
      key: 0
      values: 1
      counts_from: 1

  - match: $store.sql.{getString,getNString,getObject}
    store:
      action: get
      key: 0
      counts_from: 1

  # Results are lists, streams and optionals, and a row may be a map.
  - match: $store.*.get
    when:
      0:
        matches: ^[A-Za-z_]
    store:
      action: get
      key: 0

  - match:
      - $store.*.{stream,iterator,sorted,limit,toList,asSequence}
      - $store.*.{sortedBy,sortedByDescending,reversed,take}
    store: read

  - match:
      - $store.*.{get,next,findFirst,orElse,orElseGet,orElseThrow}
      - $store.*.{first,firstOrNull,single,singleOrNull,last,getOrNull}
    unless:
      # The next row of a result set is read in place.
      receiver:
        from:
          matches: (ResultSet|executeQuery|RowSet)$
    store:
      action: read
      returns: row

  - match: $store.*.ifPresent
    store:
      action: read
      returns: row
      callback: 0

  - match: $column.{Date,Timestamp,Instant,LocalDate,LocalDateTime,OffsetDateTime,ZonedDateTime,UUID,BigDecimal}
    store: clean
