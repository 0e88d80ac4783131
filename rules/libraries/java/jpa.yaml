# JPA, Hibernate and Spring Data repositories.
version: 1
language: java
models:
  - match: "*.{createQuery,createNativeQuery,createSQLQuery}"
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match:
      - "*.{getResultList,getSingleResult,findBy*,findAll*,findOne}"
      - EntityManager.find
    sanitizes: all
