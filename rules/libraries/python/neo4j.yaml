# Only the names were checked, against neo4j 5.25.
# Neo4j's driver. Its run and execute_query methods have a rule of their own, cypher-injection.
version: 1
language: python
models:
  # A unit of work gets a transaction.
  - match: neo4j.**.{execute_read,execute_write,read_transaction,write_transaction}.$callback0
    type: neo4j.Transaction

  # What a query returns is the database's, whatever the query was built from.
  - match: neo4j.**.{run,execute_query}
    sanitizes: all
