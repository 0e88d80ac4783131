# SQL drivers and mappers, which share the names of their methods: mysql, pg, SQLite, Knex, Prisma, Sequelize and
# TypeORM.
version: 1
language: javascript
models:
  # An array as the first argument is a tagged template, which binds its values. A request has a query too.
  - match: "*.{query,execute,raw,whereRaw,orderByRaw,havingRaw,literal,$queryRawUnsafe,$executeRawUnsafe,unsafe}"
    unless:
      0:
        - is: list
        # A string that starts like a list literal is treated in the same way.
        - starts_with: "["
      receiver:
        type:
          ends_with:
            - req
            - request
            - ctx
    at: [0, text, sql]
    shallow: true
    sink: sql

  # These names are too common to trust alone, so the text must look like a statement.
  - match: "{sqlite3,better-sqlite3,$db}.**.{run,all,get,each,exec,prepare}"
    when:
      0:
        matches: '^\s*(select|insert|update|delete)\s'
        ignore_case: true
    shallow: true
    sink: sql

  - match:
      - "{mysql,mysql2,sqlstring,sequelize,$sequelize,$connection,$pool,$db}.**.{escape,escapeId,format}"
      - sql
      - "**.sql"
    sanitizes: sql

  # What a query returns is the database's, whatever the query was built from.
  - match:
      - "*.{query,execute,findOne,findAll,findByPk,findMany}"
      - "*.{findFirst,findUnique,findAndCountAll,findOrCreate,count,create}"
    unless:
      receiver:
        - type: Object
        - type:
            ends_with:
              - req
              - request
              - ctx
    sanitizes: all
