# The clients of ClickHouse, BigQuery and Snowflake, which take a statement and its values as options.
version: 1
language: javascript
models:
  - match:
      - "@clickhouse.client.**.{query,command,exec}"
      - "@google-cloud.bigquery.**.{query,createQueryJob}"
      - snowflake-sdk.**.execute
    at: [0, query, sqlText]
    shallow: true
    sink: sql
    sanitizes: all
