# Only the names were checked, against neo4j-driver-core 6.3.
# The client of Neo4j.
version: 1
language: javascript
models:
  - match: neo4j-driver.**.{executeRead,executeWrite,readTransaction,writeTransaction}.$callback0
    type: neo4j-driver.Transaction

  - match: neo4j-driver.**.{run,executeQuery}
    at: 0
    shallow: true
    sink: sql
    sanitizes: all
