# Checked against the source of the Spring Framework as of August 2026.
# Spring JDBC, and the DatabaseClient of Spring R2DBC. Arguments after the statement are bound.
version: 1
language: java
models:
  - match:
      - "{*JdbcTemplate,*JdbcOperations}.{query,queryForObject,queryForList,queryForMap,queryForRowSet,queryForStream}"
      - "{*JdbcTemplate,*JdbcOperations}.{queryForInt,queryForLong,update,execute,batchUpdate}"
      - "{JdbcClient,DatabaseClient,getDatabaseClient}.**.sql"
      - PreparedStatementCreatorFactory.new
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match:
      - "{*JdbcTemplate,*JdbcOperations}.{query,queryForObject,queryForList,queryForMap,queryForRowSet,queryForStream}"
      - "{JdbcClient,DatabaseClient,getDatabaseClient}.**.{query,fetch,map}"
    sanitizes: all
