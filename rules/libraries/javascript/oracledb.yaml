# The client of Oracle Database.
version: 1
language: javascript
models:
  - match: oracledb.**.{execute,executeMany,queryStream}
    at: 0
    shallow: true
    sink: sql
    sanitizes: all
