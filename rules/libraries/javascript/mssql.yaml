# Only the names were checked, against @types/mssql 12.3.
# The client of SQL Server. As a tagged template, query binds its values.
version: 1
language: javascript
models:
  - match: mssql.**.{query,batch}
    at: 0
    shallow: true
    sink: sql
    sanitizes: all

  - match: mssql.**.input
    sanitizes: all
