# The MongoDB driver and Spring Data MongoDB. A query that is parsed from text may hold code.
version: 1
language: java
models:
  - match:
      - "{Document,BasicDBObject}.parse"
      - BasicQuery.new
    shallow: true
    sink: code
