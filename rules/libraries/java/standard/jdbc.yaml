# JDBC.
version: 1
language: java
models:
  - match:
      - "*.{executeQuery,executeUpdate,executeLargeUpdate,prepareStatement,prepareCall,nativeSQL,addBatch}"
      - "{Statement,createStatement}.execute"
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match: "*.executeQuery"
    sanitizes: all
