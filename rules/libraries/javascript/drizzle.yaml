# Drizzle and Kysely. Both have a tagged template, sql, which binds its values.
version: 1
language: javascript
models:
  - match:
      - "{drizzle-orm,kysely}.**.sql.{raw,lit}"
      - kysely.CompiledQuery.raw
    at: 0
    shallow: true
    sink: sql
    sanitizes: all

  - match:
      - "{drizzle-orm,kysely}.**.sql"
      - "{drizzle-orm,kysely}.**.sql.{identifier,id,ref,table,join}"
      - drizzle-orm.{eq,ne,gt,gte,lt,lte,like,ilike,inArray}
      - "*.{executeTakeFirst,executeTakeFirstOrThrow,returning}"
    sanitizes: all
