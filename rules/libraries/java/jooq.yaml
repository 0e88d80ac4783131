# Plain SQL in jOOQ.
version: 1
language: java
models:
  - match: DSLContext.{fetch,execute,resultQuery}
    shallow: true
    sink: sql
