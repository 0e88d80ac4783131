# Doctrine ORM and DBAL. What a query returns is the database's, whatever the query was built from.
version: 1
language: php
models:
  - match:
      - "*.{createQuery,createNativeQuery,executeQuery,executeStatement,executeUpdate}"
      - "*.{fetchAssociative,fetchAllAssociative,fetchAllNumeric,fetchAllKeyValue,fetchFirstColumn,fetchOne}"
    at: [0, sql, dql]
    shallow: true
    sink: sql
    sanitizes: all

  # The builder takes pieces of DQL or SQL as strings. Only setParameter binds a value.
  - match:
      - "{createQueryBuilder,QueryBuilder,$qb}.**.{where,andWhere,orWhere,having,andHaving,orHaving}"
      - "{createQueryBuilder,QueryBuilder,$qb}.**.{select,addSelect,groupBy,addGroupBy}"
    at: 0
    shallow: true
    sink: sql

  - match: "{createQueryBuilder,QueryBuilder,$qb}.**.{orderBy,addOrderBy}"
    at: [0, 1]
    shallow: true
    sink: sql

  - match:
      - "*.{findBy*,findOneBy*,setParameter,setParameters,createNamedParameter,createPositionalParameter}"
      - "*.{setFirstResult,setMaxResults,getResult,getArrayResult,getOneOrNullResult,getSingle*Result}"
      - "*.expr.literal"
    sanitizes: all

  # A list of values is quoted, but text is taken for a subquery.
  - match: "*.expr.{in,notIn}"
    unless:
      0:
        constant: false
      1:
        has_known_text: true
    sanitizes: sql
