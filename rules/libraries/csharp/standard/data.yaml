# Checked against Microsoft.Data.SqlClient 7.1, Npgsql 10.0 and MySqlConnector 3.0.
# ADO.NET, with the usual database providers.
version: 1
language: csharp
models:
  - match:
      - "{Sql,SqlCe,Sqlite,SQLite,Npgsql,MySql,Oracle,OleDb,Odbc,Fb,DB2,DuckDB,Entity}{Command,DataAdapter}.new"
      - "{Sql,Npgsql,MySql}BatchCommand.new"
      - "{NpgsqlDataSource,MySqlDataSource,DbDataSource}.CreateCommand"
      - MySqlScript.new
      - "*.CommandText="
    at: [0, cmdText, commandText, selectCommandText]
    shallow: true
    sink: sql

  - match: MySqlHelper.Execute{NonQuery,Reader,Scalar,Dataset,DataRow}{,Async}
    at: [1, commandText]
    shallow: true
    sink: sql

  # A command does not pass its text on, and what it returns is the database's.
  - match:
      - "{Sql,SqlCe,Sqlite,SQLite,Npgsql,MySql,Oracle,OleDb,Odbc,Fb,DB2,DuckDB,Entity}{Command,DataAdapter}.new"
      - "*.{ExecuteScalar,ExecuteScalarAsync,ExecuteReader,ExecuteReaderAsync}"
    sanitizes: all

  # Stored data counts as local input.
  - match: "{*DataReader,ExecuteReader,ExecuteReaderAsync}.{GetString,[]}"
    source: local

  - match: "*CommandBuilder.QuoteIdentifier"
    sanitizes: sql

  - match: MySqlHelper.EscapeString
    sanitizes: sql-quotes

  # A connection string chooses the server, and can make the program log in there as itself.
  - match: "{Sql,Npgsql,MySql,Oracle,OleDb,Odbc}Connection.new"
    at: [0, connectionString]
    shallow: true
    sink: ssrf

  - match: "{Sql,Npgsql,MySql,Oracle,OleDb,Odbc}Connection.new"
    sanitizes: all
