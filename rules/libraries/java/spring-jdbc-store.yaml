# Only the names were checked, against the source of Spring Framework as of August 2026.
# What Spring's JdbcTemplate and JdbcClient store and give back.
version: 1
language: java
models:
  - match: "{*JdbcTemplate,*JdbcOperations}.{update,batchUpdate}"
    store:
      action: sql
      statement: 0
      values: 1+

  - match: "{*JdbcTemplate,*JdbcOperations}.{query,queryForList,queryForStream,queryForRowSet}"
    store:
      action: sql
      statement: 0
      callback: 0
      callback_method: mapRow

  - match: "{*JdbcTemplate,*JdbcOperations}.{queryForObject,queryForMap}"
    store:
      action: sql
      statement: 0
      returns: row
      callback: 0
      callback_method: mapRow

  - match: JdbcClient.sql
    store:
      action: sql
      statement: 0

  - match: $store.sql.param
    when:
      1:
        is: given
    store:
      action: sql
      key: 0
      values: 1
      counts_from: 1

  - match: $store.sql.params
    store:
      action: sql
      values: all

  - match: $store.sql.{param,query,list,listOfRows,optional}
    store:
      action: read
      callback: 0
      callback_method: mapRow
