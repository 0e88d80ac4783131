# Only the names were checked, against sqlite 5.1 and @types/better-sqlite3 9.6.
# sqlite3, better-sqlite3, libSQL, and the modules of Node and Bun.
version: 1
language: javascript
models:
  # The methods of a prepared statement have the same names, but take values, so they are left out.
  - match:
      - "{sqlite3,sqlite3.verbose,sqlite,bun:sqlite}.{Database,DatabaseSync}.{run,all,get,each,exec,prepare,query}"
      - "{better-sqlite3,better-sqlite3.Database,bun:sqlite}.{exec,prepare,pragma,query}"
      - sqlite.open.{run,all,get,each,exec,prepare}
      - "@libsql.client.**.execute"
    at: [0, sql]
    shallow: true
    sink: sql
    sanitizes: all

  - match: "*.prepare.{run,all,get,each,iterate,first,bind}"
    sanitizes: all
