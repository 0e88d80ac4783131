# Only the names were checked, against the typings of TypeORM 1.1.
# What TypeORM stores and gives back.
version: 1
language: javascript
models:
  - match:
      - "@.Entity"
      - typeorm.BaseEntity
    store:
      action: entity
      api: typeorm
      declares:
        table: Entity

  - match: "*.getRepository"
    store:
      action: open
      api: typeorm
      table: 0

  # A manager takes the entity first. An injected repository is known by its field, such as noteRepository.
  - match: "{manager,$manager,EntityManager}.{find,findBy,findOne,findOneBy,findOneOrFail,findOneByOrFail}"
    store:
      action: read
      table: 0

  - match: "{$store.typeorm,typeorm.Repository}.{find,findBy,findOne,findOneBy,findOneOrFail,findOneByOrFail}"
    store:
      action: read
      api: typeorm
      table: &repository [receiver, $receiver-name]

  - match:
      - "{$store.typeorm,typeorm.Repository}.createQueryBuilder"
      - $store.typeorm.{where,andWhere,orWhere,orderBy,addOrderBy,take,skip,limit,offset,setParameter}
      - $store.typeorm.{leftJoinAndSelect,innerJoinAndSelect,getOne,getOneOrFail,getMany}
    store:
      action: read
      api: typeorm
      table: *repository

  - match: "{manager,$manager,EntityManager}.save"
    store:
      action: create
      table: 0
      fields: all

  # An entity that extends BaseEntity saves itself.
  - match: "{$store.typeorm,typeorm.Repository}.{create,insert,upsert,save}"
    store:
      action: create
      api: typeorm
      table: [receiver, 0, $receiver-name]
      fields: [0, receiver]

  - match: "{$store.typeorm,typeorm.Repository}.update"
    store:
      action: update
      api: typeorm
      table: *repository
      fields: 1

  - match: "{$store.typeorm,typeorm.Repository}.{delete,remove,softDelete,softRemove}"
    store:
      action: delete
      api: typeorm
      table: *repository
