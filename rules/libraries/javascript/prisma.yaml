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

  - match:
      - "*.{$queryRaw,$executeRaw}"
      - Prisma.{sql,join}
      - "{prisma,$prisma,PrismaClient}.*.{update,upsert,delete,createMany,updateMany,deleteMany,aggregate,groupBy}"
    sanitizes: all
