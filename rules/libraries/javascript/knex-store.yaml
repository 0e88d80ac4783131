# Only the names were checked, against the typings of Knex 3.3.
# What Knex's query builder stores and gives back.
version: 1
language: javascript
models:
  - match:
      - "{knex,$knex,$trx}"
      - "*.{knex,Knex}"
      - "{knex,$knex,Knex,$trx}.**.{from,into,table}"
    store:
      action: open
      api: knex
      table: 0

  - match:
      - $store.knex.{select,distinct,first,orderBy,groupBy,limit,offset,returning,transacting}
      - $store.knex.{where*,andWhere*,orWhere*,join,innerJoin,leftJoin}
    store: read

  - match: $store.knex.pluck
    store:
      action: read
      key: 0
      returns: values

  - match: $store.knex.insert
    store:
      action: create
      fields: 0

  - match: $store.knex.update
    store:
      action: update
      key: 0
      values: 1
      fields: 0

  - match: $store.knex.{del,delete}
    store: delete
