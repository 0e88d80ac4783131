# Only the names were checked, against the source of Laravel as of August 2026.
# What Laravel's Eloquent and its query builder store and give back.
version: 1
language: php
models:
  # User is the base class that applications import as Authenticatable.
  - match:
      - "{Model,Pivot,User}"
      - Eloquent.Model
    store:
      action: entity
      api: eloquent
      declares:
        table: table
        fillable: fillable

  - match: $column.{belongsTo,belongsToMany,hasOne,hasMany,morphOne,morphMany,hasOneThrough,hasManyThrough}
    store:
      action: relation
      table: 0

  - match: DB.**.table
    store:
      action: open
      api: eloquent
      table: 0

  - match: "{Auth,auth,Request,$request,request}.user"
    store:
      action: open
      api: eloquent
      table_name: User

  - match: DB.{,connection.}{select,insert,update,statement}
    store:
      action: sql
      statement: 0
      values: 1

  - match: DB.{,connection.}selectOne
    store:
      action: sql
      statement: 0
      returns: row

  - match:
      - $store.eloquent.{query,where*,orWhere*,orderBy*,latest,oldest,select,distinct,limit,take,skip,offset}
      - $store.eloquent.{join,leftJoin,with,withCount,withTrashed,has,load,fresh,refresh,toArray}
      - $store.eloquent.{all,get,cursor,lazy,paginate,simplePaginate,cursorPaginate}
      - $store.eloquent.{find,findOrFail,findMany,first,firstOrFail,firstWhere,sole}
    store: read

  - match: $store.eloquent.{value,getAttribute}
    store:
      action: get
      key: 0

  - match: $store.eloquent.pluck
    store:
      action: read
      key: 0
      returns: values

  - match: $store.eloquent.{create,createMany,forceCreate,insert,insertGetId,insertOrIgnore,upsert}
    store:
      action: create
      fields: 0

  - match: $store.eloquent.{firstOrCreate,updateOrCreate,updateOrInsert}
    store:
      action: create
      fields: [0, 1]

  - match: $store.eloquent.{update,fill,forceFill}
    store:
      action: update
      fields: 0

  # A relation saves the model that it is given.
  - match: $store.eloquent.{save,saveOrFail,saveQuietly}
    store:
      action: update
      fields: [receiver, 0]

  - match: $store.eloquent.{delete,destroy,forceDelete}
    store: delete

  # A paginator's links show the numbers of its pages, and none of its records.
  - match: "*.{links,render}"
    when:
      receiver:
        from:
          contains: paginat
          ignore_case: true
    sanitizes: all
