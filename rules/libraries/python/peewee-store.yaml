# Checked against the source of peewee as of August 2026.
# What peewee stores and gives back. Its numeric fields have the same names as Django's.
version: 1
language: python
models:
  - match: peewee.Model
    store:
      action: entity
      api: peewee
      declares:
        table: Meta.table_name

  - match: $column.ForeignKeyField
    store:
      action: relation
      table: [0, model]

  - match:
      - $store.peewee.{select,where,filter,join,switch,order_by,limit,offset,paginate,dicts,iterator,execute}
      - $store.peewee.{get,get_by_id,get_or_none,first}
    store: read

  - match: $store.peewee.{create,insert,insert_many,replace,bulk_create,get_or_create}
    store:
      action: create
      fields: [0, defaults, $keywords]

  - match: $store.peewee.update
    store:
      action: update
      fields: [0, $keywords]

  - match: $store.peewee.save
    store:
      action: update
      fields: receiver

  - match: $store.peewee.{delete,delete_instance,delete_by_id}
    store: delete
