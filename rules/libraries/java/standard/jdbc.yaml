# Checked against the source of JDK 25.
# JDBC. Statements come from many kinds of pool and wrapper, so a method whose name is JDBC's own is matched on any
# receiver.
version: 1
language: java
models:
  - match:
      - "*.{executeQuery,executeUpdate,executeLargeUpdate,prepareStatement,prepareCall,nativeSQL,addBatch}"
      - "{Statement,createStatement}.execute"
      - "{RowSet,JdbcRowSet,CachedRowSet,createJdbcRowSet,createCachedRowSet}.setCommand"
    shallow: true
    sink: sql

  # A statement does not pass its text on, and what it returns is the database's.
  - match:
      - "*.{executeQuery,executeUpdate,executeLargeUpdate,prepareStatement,prepareCall}"
      - ResultSet.{getString,getNString,getObject,getBytes}
    sanitizes: all

  - match: Statement.{enquoteLiteral,enquoteNCharLiteral,enquoteIdentifier}
    sanitizes: sql

  # The URL is a sink of the rule connection-from-input.
  - match: DriverManager.getConnection
    sanitizes: all
