# Checked against typeorm 1.1.
# TypeORM and MikroORM.
version: 1
language: javascript
models:
  - match:
      - typeorm.**.query
      - "@mikro-orm.**.{execute,raw}"
    shallow: true
    sink: sql
    sanitizes: all

  # This operator of a find takes SQL, or a function that returns SQL.
  - match: typeorm.Raw{,.$return}
    # Text with a placeholder binds its values, which would otherwise seem to reach the function.
    unless:
      0:
        matches: '[\s(]:[\w.]'
    shallow: true
    sink: sql

  # A query builder takes pieces of SQL as strings. Values are bound by a second argument, or given as a map.
  - match:
      - "{createQueryBuilder,*QueryBuilder,$qb,$queryBuilder}.**.{where,andWhere,orWhere,having,andHaving,orHaving}"
    when:
      0:
        has_known_text: true
    at: 0
    shallow: true
    sink: sql

  - match: "{createQueryBuilder,*QueryBuilder}.**.{select,addSelect,orderBy,addOrderBy,groupBy,addGroupBy}"
    at: 0
    shallow: true
    sink: sql

  # The condition of a join comes after the table and its alias.
  - match: "{createQueryBuilder,*QueryBuilder}.**.{innerJoin,leftJoin}{,AndSelect}"
    at: 2
    shallow: true
    sink: sql

  - match:
      - "*.{getOne,getMany,getRawOne,getRawMany,getManyAndCount,getOneOrFail}"
      - typeorm.**.{find,findBy,findAndCount,save,update,delete}
      - "{createQueryBuilder,*QueryBuilder}.**.{getQuery,getSql}"
    sanitizes: all
