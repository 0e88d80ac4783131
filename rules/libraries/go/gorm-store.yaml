# Checked against the source of GORM as of June 2026.
# What GORM stores and gives back. The table is that of the struct which a call is given, unless Model or Table has
# named another.
version: 1
language: go
models:
  - match: "{gorm,$db,$tx}.**.{Model,Table}"
    store:
      action: open
      api: gorm
      table: 0

  - match: $store.gorm.{Where,Or,Not,Order,Limit,Offset,Select,Omit,Distinct,Joins,Preload,Scopes,Unscoped}
    store: read

  - match: "{gorm,$db,$tx}.**.{First,Last,Take,Find,Scan}"
    store:
      action: read
      api: gorm
      table: &table [receiver, 0]
      into: 0

  - match: "{gorm,$db,$tx}.**.{Create,CreateInBatches,FirstOrCreate}"
    store:
      action: create
      api: gorm
      table: *table
      fields: 0

  - match: "{gorm,$db,$tx}.**.{Save,Updates,UpdateColumns}"
    store:
      action: update
      api: gorm
      table: *table
      fields: 0

  - match: $store.gorm.{Update,UpdateColumn}
    store:
      action: update
      key: 0
      values: 1

  - match: "{gorm,$db,$tx}.**.Delete"
    store:
      action: delete
      api: gorm
      table: *table
