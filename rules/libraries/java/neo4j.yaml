# Checked against the source of the Neo4j driver as of October 2024.
# Cypher in the Neo4j driver, in OGM and in Spring Data Neo4j. It is reported like SQL.
version: 1
language: java
models:
  - match:
      - "{Session,session}.{executeRead,executeWrite,readTransaction,writeTransaction}.$callback0"
    type: TransactionContext

  - match:
      - "{Session,AsyncSession,Transaction,TransactionContext,QueryRunner,session,beginTransaction}.{run,runAsync}"
      - "{Session,Neo4jClient}.{query,queryForObject}"
      - "{Transaction,GraphDatabaseService}.{execute,executeTransactionally}"
      - Driver.executableQuery
    when:
      file_imports:
        contains: neo4j
      # A Query object holds its parameters too.
      0:
        - has_known_text: true
        - type: String
    shallow: true
    sink: sql
