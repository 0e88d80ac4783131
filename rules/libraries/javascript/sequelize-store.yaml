# Only the names were checked, against the typings of Sequelize 6.37.
# What Sequelize stores and gives back.
version: 1
language: javascript
models:
  - match: "{sequelize,Sequelize,sequelize-typescript}.Model"
    store:
      action: entity
      api: sequelize

  - match: "{sequelize,$sequelize,Sequelize}.define"
    store:
      action: open
      api: sequelize
      table: 0
      fields: 1

  - match: $store.sequelize.init
    store:
      action: open
      fields: 0

  - match:
      - $column.{INTEGER,BIGINT,SMALLINT,TINYINT,FLOAT,DOUBLE,REAL,DECIMAL}
      - $column.{BOOLEAN,DATE,DATEONLY,TIME,ENUM}
    store: clean

  - match: $column.{set,validate}
    store: check

  - match: $store.sequelize.{findAll,findOne,findByPk,findAndCountAll,scope,unscoped,reload,toJSON}
    store: read

  - match: $store.sequelize.{rows,dataValues}
    store: open

  - match: $store.sequelize.{get,getDataValue}
    when:
      0:
        has_known_text: true
    store:
      action: get
      key: 0

  - match: $store.sequelize.get
    store: read

  - match: $store.sequelize.{new,build,create,bulkCreate,upsert}
    store:
      action: create
      fields: 0

  - match: $store.sequelize.findOrCreate
    store:
      action: create
      fields: [where, defaults]

  - match: $store.sequelize.{update,set}
    store:
      action: update
      key: 0
      values: 1
      fields: 0

  - match: $store.sequelize.save
    store:
      action: update
      fields: receiver

  - match: $store.sequelize.destroy
    store: delete

  # The index that sequelize-cli generates loads every model in a folder, so each is known only by its name.
  - match: "*.{findAll,findOne,findByPk,findAndCountAll}"
    when: &loaded
      receiver:
        from:
          matches: (^\?|db|models)\.[A-Z]\w+$
    store:
      action: read
      api: sequelize
      table: $receiver-name

  - match: "*.{create,bulkCreate,upsert,update}"
    when: *loaded
    store:
      action: create
      api: sequelize
      table: $receiver-name
      fields: 0
