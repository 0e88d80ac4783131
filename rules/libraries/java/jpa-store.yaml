# Only the names were checked, against the sources of Hibernate and Spring Data Commons as of August 2026.
# What Jakarta Persistence, Hibernate and Spring Data store and give back.
version: 1
language: java
models:
  - match:
      - "@.{Entity,Document}"
      - "@.**.persistence.Entity"
    store:
      action: entity
      api: jpa
      declares:
        table: Table

  - match: "{EntityManager,getEntityManager,Session,getCurrentSession,openSession}.{find,get,getReference}"
    store:
      action: read
      table: 0
      returns: row

  - match:
      - "*.{persist,merge}"
      - "{Session,getCurrentSession,openSession}.{save,update,saveOrUpdate}"
    store:
      action: create
      table: 0
      fields: 0

  - match: "{EntityManager,getEntityManager,Session,getCurrentSession,openSession}.{remove,delete}"
    store:
      action: delete
      table: 0

  - match: "*.{createQuery,createNativeQuery}"
    store:
      action: sql
      api: jpa
      statement: 0

  - match: $store.jpa.setParameter
    store:
      action: sql
      key: 0
      values: 1
      counts_from: 1

  - match: $store.jpa.{setFirstResult,setMaxResults,getResultList,getResultStream,list,getContent}
    store: read

  - match: $store.jpa.{getSingleResult,getSingleResultOrNull,uniqueResult}
    store:
      action: read
      returns: row

  # The persistence context notices changes to an entity that it has loaded.
  - match: $store.jpa.$field=
    store:
      action: update
      key: 0
      values: 1

  - match:
      - "{,**.}{Jpa,Crud,ListCrud,PagingAndSorting,ListPagingAndSorting,Mongo}Repository"
      - data.repository.Repository
    store:
      action: entity
      api: spring-data
      declares:
        entity: $type-argument

  - match: "@.{Query,NativeQuery}"
    store:
      action: sql
      api: jpa

  # A derived query starts with one of these verbs.
  - match: $store.spring-data.{find,read,get,query,search,stream}*
    store:
      action: read
      api: jpa

  - match: $store.spring-data.{save,saveAll,saveAndFlush,saveAllAndFlush,insert}
    store:
      action: create
      api: jpa
      fields: 0

  - match: $store.spring-data.{delete,remove}*
    store:
      action: delete
      api: jpa
