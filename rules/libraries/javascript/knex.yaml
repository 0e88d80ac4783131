# Checked against knex 3.3.
# Knex, and Objection and Bookshelf, which are built on it.
version: 1
language: javascript
models:
  - match:
      - "{knex,$knex,Knex,objection,db,$db,trx,$trx}.**.raw"
      - "*.{whereRaw,orWhereRaw,andWhereRaw,havingRaw,orHavingRaw,orderByRaw,groupByRaw,joinRaw,fromRaw}"
    at: 0
    shallow: true
    sink: sql
    sanitizes: all

  # The builder binds values and quotes names, and its result is the database's.
  - match:
      - knex
      - $knex
      - "{knex,$knex,Knex}.**.{select,from,where*,andWhere*,orWhere*,orderBy,limit,offset,insert,update,first}"
    sanitizes: all
