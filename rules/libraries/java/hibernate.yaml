# Checked against Hibernate 3.6 and its source as of August 2026, but not against Panache or HibernateTemplate.
# Hibernate's own methods, and Panache on top of it. Those that JPA has too are in jpa.yaml.
version: 1
language: java
models:
  - match:
      - "*.{createSQLQuery,createSelectionQuery,createMutationQuery,createNativeMutationQuery}"
      - Restrictions.sqlRestriction
      - Projections.{sqlProjection,sqlGroupProjection}
      - "{*HibernateTemplate,HibernateOperations}.{find,findByNamedParam,iterate,bulkUpdate}"
      - "{PanacheEntity,PanacheEntityBase,PanacheRepository,PanacheRepositoryBase}.{find,list,stream,count,update}"
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match:
      - "*.{uniqueResult,uniqueResultOptional}"
      - "{createQuery,createSQLQuery,createNativeQuery,createCriteria}.**.list"
      - "{getCurrentSession,openSession,hibernate.Session}.{get,load,find}"
      - "{*HibernateTemplate,HibernateOperations}.{find,findByNamedParam,get,load}"
      - "{PanacheEntity,PanacheEntityBase,PanacheRepository,PanacheRepositoryBase}.{find,list,stream}"
    sanitizes: all
