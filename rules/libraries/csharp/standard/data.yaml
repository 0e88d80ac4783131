# ADO.NET, with the usual database providers.
version: 1
language: csharp
models:
  # Stored data counts as local input.
  - match: "{SqlDataReader,DbDataReader,IDataReader,ExecuteReader}.{GetString,[]}"
    source: local

  - match:
      - "{Sql,Sqlite,SQLite,Npgsql,MySql,Oracle,OleDb,Odbc}{Command,DataAdapter}.new"
      - "*.CommandText="
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match: "*.{ExecuteScalar*,ExecuteReader*}"
    unless:
      receiver:
        type:
          ends_with: Request
    sanitizes: all
