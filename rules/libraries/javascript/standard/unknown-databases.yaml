# Database clients whose library is not known, because they were injected or loaded at run time. They are recognised by
# the text that they are given, or by the names that they usually have. This file is among the first, so that a later
# model can still make a source of a result.
version: 1
language: javascript
models:
  - match:
      - "*.{query,execute,exec,raw,unsafe,prepare,run,all,get,each}"
      - "*.{executeSql,executeQuery,queryAsync,runAsync,allAsync,getAsync,execAsync}"
    when:
      0 text sql:
        matches: |-
          (?x) ^ [\s(]*
          ( select \s [\s\S]* \b from \b | select \s+ \w+ \( | (insert|replace|merge) \s [\w\s]* \b into \b
          | update \s [\s\S]* \b set \b | delete \s+ from \b | with \s [\s\S]* \b as \s* \(
          | (create|alter|drop|truncate) \s [\w\s]* \b (table|index|view|schema|database) \b
          )
        ignore_case: true
    at: [0, text, sql]
    shallow: true
    sink: sql
    sanitizes: all

  # A list as the first argument is a tagged template, which binds its values.
  - match:
      - "{db,$db,*Db,DB,$database,database,*pool,*Pool,conn,$conn,*connection,*Connection}.{query,execute}"
      - "{trx,$trx,tx,$tx,*transaction,*queryRunner,*dataSource}.{query,execute}"
    unless:
      0:
        is: list
    at: [0, text, sql]
    shallow: true
    sink: sql

  - match: "{db,$db,*pool,*Pool,conn,$conn,*connection,*Connection}.{escape,escapeId,escapeLiteral,escapeIdentifier}"
    sanitizes: sql

  - match:
      - sql
      - "*.{sql,SQL}"
    when:
      0:
        is: list
    sanitizes: sql

  # What a query returns is the database's, whatever the query was built from.
  - match:
      - "*.{query,execute,count,create,findOne,findAll,findByPk,findById,findMany,findFirst,findUnique}"
      - "*.{findAndCountAll,findOrCreate,findOneBy,findOneOrFail,findFirstOrThrow,findUniqueOrThrow}"
    unless:
      receiver:
        - type: Object
        - type:
            ends_with: [req, request, ctx]
    sanitizes: all
