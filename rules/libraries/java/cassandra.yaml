# Checked against the source of the driver as of October 2024.
# The DataStax driver for Cassandra, and Spring Data Cassandra. These methods also take a statement whose values are
# bound, so only text counts.
version: 1
language: java
models:
  - match:
      - "{CqlSession,core.Session}.{execute,executeAsync,executeReactive,prepare,prepareAsync}"
      - SimpleStatement.{new,newInstance,builder}
      - "{CqlTemplate,CqlOperations,CassandraTemplate}.{execute,query,queryForList,queryForObject,select}"
      - QueryBuilder.raw
    when:
      0:
        - has_known_text: true
        - type: String
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match: "{CqlSession,core.Session}.{execute,executeAsync,prepare}"
    sanitizes: all
