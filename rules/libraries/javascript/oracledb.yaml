# Only the names were checked, against @types/oracledb 26.0.
# The client of Oracle Database.
version: 1
language: javascript
models:
  - match: oracledb.**.{execute,executeMany,queryStream}
    at: 0
    shallow: true
    sink: sql
    sanitizes: all
