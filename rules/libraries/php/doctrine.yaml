# Doctrine ORM and DBAL. What a query returns is the database's, whatever the query was built from.
version: 1
language: php
models:
  - match:
      - "*.{createQuery,createNativeQuery,executeQuery,executeStatement,executeUpdate}"
      - "*.{fetchAssociative,fetchAllAssociative,fetchAllNumeric,fetchAllKeyValue,fetchFirstColumn,fetchOne}"
      - "*.{fetchNumeric,fetchAllAssociativeIndexed,executeCacheQuery}"
      - "*.{iterateNumeric,iterateAssociative,iterateAssociativeIndexed,iterateKeyValue,iterateColumn}"
    at: [0, sql, dql, query]
    shallow: true
    sink: sql
    sanitizes: all

  # The builder takes pieces of DQL or SQL as strings. Only setParameter binds a value.
  - match:
      - "{createQueryBuilder,QueryBuilder,$qb}.**.{where,andWhere,orWhere,having,andHaving,orHaving}"
      - "{createQueryBuilder,QueryBuilder,$qb}.**.{select,addSelect,groupBy,addGroupBy}"
    at: all
    shallow: true
    sink: sql

  # Despite their names, these take an expression and not a value. The fourth argument of a join is its condition.
  - match: "{createQueryBuilder,$qb}.**.{set,setValue}"
    at: [0, 1]
    shallow: true
    sink: sql

  - match: "{createQueryBuilder,$qb}.**.{join,innerJoin,leftJoin,rightJoin}"
    at: [3, condition]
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

  # The ORM quotes the items of a list, but takes text for a subquery, and a request's parameter may be either. The
  # builder of a DBAL connection quotes nothing.
  - match: "*.expr.{in,notIn}"
    when:
      1:
        - is: list
        - from:
            ends_with: [explode, array_map, array_keys, array_values, array_column]
    unless:
      0:
        constant: false
      receiver:
        from:
          contains: [connection, dbal]
          ignore_case: true
    sanitizes: sql
