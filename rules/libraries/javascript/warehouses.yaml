# Checked against the typings of ClickHouse's client 1.23, BigQuery's 8.3 and Snowflake's 3.4.
# The clients of ClickHouse, BigQuery and Snowflake, which take a statement and its values as options.
version: 1
language: javascript
models:
  - match:
      - "@clickhouse.client.**.{query,command,exec}"
      - "@google-cloud.bigquery.**.{query,createQueryJob,createQueryStream}"
      - snowflake-sdk.**.execute
    at: [0, query, sqlText]
    shallow: true
    sink: sql
    sanitizes: all
