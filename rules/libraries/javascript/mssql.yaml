# The clients of SQL Server, Oracle, Cassandra, Neo4j, ClickHouse and BigQuery, which all take a statement and values.
version: 1
language: javascript
models:
  # A list as the first argument is a tagged template, which binds its values.
  - match:
      - mssql.**.{query,batch}
      - oracledb.**.{execute,executeMany}
      - cassandra-driver.**.{execute,eachRow}
      - neo4j-driver.**.{run,executeQuery}
      - "@clickhouse.client.**.{query,command,exec}"
      - "@google-cloud.bigquery.**.{query,createQueryJob}"
    at: [0, query]
    shallow: true
    sink: sql
    sanitizes: all

  - match: mssql.**.input
    sanitizes: all
