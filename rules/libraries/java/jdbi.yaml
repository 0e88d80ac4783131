# Checked against the source of Jdbi as of July 2026.
# Jdbi. Handle.createQuery has the name of JPA's method, and is in jpa.yaml.
version: 1
language: java
models:
  - match:
      - Jdbi.open
      - Jdbi.{withHandle,useHandle,inTransaction,useTransaction}.$callback0
    type: Handle

  - match: Handle.{select,execute,createUpdate,createCall,createScript,prepareBatch}
    shallow: true
    sink: sql

  # Unlike a bound value, a defined one is put into the statement as text.
  - match: Handle.**.{define,defineList}
    at: 1+
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match: Handle.**.{mapTo,mapToBean,mapToMap}
    sanitizes: all
