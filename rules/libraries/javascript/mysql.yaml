# Only the names were checked, against mysql2 3.27 and sqlstring 2.3.
# mysql, mysql2 and MariaDB's connector. A query's rows are the database's.
version: 1
language: javascript
models:
  - match: "{mysql,mysql2,mariadb}.**.getConnection.$callback1"
    type: mysql.Connection

  - match: "{mysql,mysql2,mariadb}.**.{query,execute,prepare,batch}"
    at: [0, sql]
    shallow: true
    sink: sql
    sanitizes: all

  - match: "{mysql,mysql2,mariadb,sqlstring}.**.{escape,escapeId}"
    sanitizes: sql

  # The values are escaped, but the template is not.
  - match: "{mysql,mysql2,sqlstring}.**.format"
    at: 0
    does: same

  # It marks text that is not to be escaped.
  - match: "{mysql,mysql2,sqlstring}.raw"
    shallow: true
    sink: sql
