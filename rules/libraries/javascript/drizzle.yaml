# Checked against drizzle-orm 0.45 and kysely 0.28.
# Drizzle and Kysely. Both have a tagged template, sql, which binds its values.
version: 1
language: javascript
models:
  # Drizzle puts quotes around an identifier, but does not promise to escape those inside it. Kysely doubles them.
  - match:
      - "{drizzle-orm,kysely}.**.sql.{raw,lit}"
      - drizzle-orm.**.sql.identifier
      - kysely.CompiledQuery.raw
    at: 0
    shallow: true
    sink: sql
    sanitizes: all

  - match:
      - "{drizzle-orm,kysely}.**.sql"
      - "{drizzle-orm,kysely}.**.sql.{id,ref,table,join}"
      - drizzle-orm.{eq,ne,gt,gte,lt,lte,like,ilike,inArray}
      - "*.{executeTakeFirst,executeTakeFirstOrThrow,returning}"
    sanitizes: all
