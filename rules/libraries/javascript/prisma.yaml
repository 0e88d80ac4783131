# Checked against the typings of Prisma Client 7.10.
# Prisma. $queryRaw and $executeRaw are tagged templates, which bind their values.
version: 1
language: javascript
models:
  - match:
      - "*.{$queryRawUnsafe,$executeRawUnsafe}"
      - Prisma.raw
    at: 0
    shallow: true
    sink: sql
    sanitizes: all

  # The values are bound, but the separator, the prefix and the suffix are written into the statement.
  - match: Prisma.join
    at: 1+
    shallow: true
    sink: sql

  - match:
      - "*.{$queryRaw,$executeRaw}"
      - Prisma.{sql,join}
      - "{prisma,$prisma,PrismaClient}.*.{update,upsert,delete,createMany,updateMany,deleteMany,aggregate,groupBy}"
    sanitizes: all
