# Checked against JPA 2.1.
# Jakarta Persistence, formerly JPA.
version: 1
language: java
models:
  - match: "*.{createQuery,createNativeQuery,createStoredProcedureQuery}"
    shallow: true
    sink: sql

  # A criteria query binds every value that it is given.
  - match:
      - "{CriteriaBuilder,getCriteriaBuilder}.{equal,notEqual,like,notLike,in,literal,isMember,between,and,or,not}"
      - "{CriteriaBuilder,getCriteriaBuilder}.{greaterThan,lessThan,greaterThanOrEqualTo,lessThanOrEqualTo,asc,desc}"
      - "{CriteriaQuery,CriteriaUpdate,CriteriaDelete,CriteriaBuilder,getCriteriaBuilder}.**.{where,having,orderBy,set}"
    sanitizes: all

  # What a query returns is the database's, whatever the query was built from.
  - match:
      - "*.{getResultList,getResultStream,getSingleResult,getSingleResultOrNull}"
      - "{EntityManager,getEntityManager}.{find,getReference}"
    sanitizes: all
