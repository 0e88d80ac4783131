# Checked against the source of jOOQ as of August 2026.
# Plain SQL in jOOQ. The same methods also take parts of a query, whose values are bound, so only text counts.
version: 1
language: java
models:
  - match:
      - "{DSLContext,DSL.using}.{fetch,fetchOne,fetchSingle,fetchOptional,fetchMany,fetchLazy,fetchStream,fetchValue}"
      - "{DSLContext,DSL.using}.{execute,query,resultQuery,batch}"
      - "{DSLContext,DSL}.**.{from,selectFrom,join,on,where,and,or,having}"
      - DSL.{sql,field,condition,table}
    when:
      0: &text
        - has_known_text: true
        - type: String
    shallow: true
    sink: sql

  # The same, where the members of DSL are imported statically.
  - match: "{sql,field,condition,table}"
    when:
      file_imports:
        equals: org.jooq.impl.DSL
      0: *text
    shallow: true
    sink: sql

  # These bind, quote or escape their argument.
  - match: DSL.{val,value,inline,name,quotedName}
    sanitizes: sql

  # What a query returns is the database's, whatever the query was built from.
  - match: "{DSLContext,DSL}.**.fetch*"
    sanitizes: all
