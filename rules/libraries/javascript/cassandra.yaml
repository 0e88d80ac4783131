# Only the names were checked, against cassandra-driver 4.10.
# The client of Cassandra.
version: 1
language: javascript
models:
  - match: cassandra-driver.**.{execute,eachRow,stream}
    at: 0
    shallow: true
    sink: sql
    sanitizes: all
