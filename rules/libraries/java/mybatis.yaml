# Checked against the source of MyBatis, and that of MyBatis-Plus as of October 2024.
# MyBatis and MyBatis-Plus. The statements of mappers are in mybatis-store.yaml.
version: 1
language: java
models:
  # The builder of statements, whose methods are named in capitals.
  - match:
      - "{,SQL.**.}{SELECT,SELECT_DISTINCT,FROM,JOIN,INNER_JOIN,LEFT_OUTER_JOIN,WHERE,GROUP_BY,HAVING,ORDER_BY}"
      - "{,SQL.**.}{LIMIT,OFFSET,UPDATE,SET,INSERT_INTO,VALUES,INTO_VALUES,DELETE_FROM}"
    when:
      file_imports:
        starts_with: org.apache.ibatis
    at: all
    sink: sql

  - match: SqlRunner.**.{selectOne,selectAll,selectList,selectObj,insert,update,delete,run}
    shallow: true
    sink: sql

  - match: ScriptRunner.runScript
    sink: sql

  # A wrapper binds values, but puts these fragments and the names of columns into the statement as they are.
  - match:
      - "{*QueryWrapper,*UpdateWrapper,Wrappers}.**.{apply,having,exists,notExists,setSql}"
      - "{QueryWrapper,UpdateWrapper}.**.{eq,ne,gt,ge,lt,le,like,in,select}"
    shallow: true
    sink: sql

  # Each method has an overload that takes a condition first. These take no values, so every later argument is SQL too.
  - match:
      - "{*QueryWrapper,*UpdateWrapper,Wrappers}.**.{first,last,inSql,notInSql,eqSql,gtSql,geSql,ltSql,leSql}"
      - "{QueryWrapper,UpdateWrapper}.**.{groupBy,orderBy,orderByAsc,orderByDesc}"
    at: all
    shallow: true
    sink: sql

  # These take values after the fragment, so the second argument counts only if it is text and the first is not.
  - match: "{*QueryWrapper,*UpdateWrapper,Wrappers}.**.{apply,having,exists,notExists,setSql}"
    when:
      1:
        has_known_text: true
    unless:
      0:
        has_known_text: true
        not: ["true", "false"]
    at: 1
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever it was asked for.
  - match:
      - "*.{selectBy*,selectOne,selectList,selectPage,selectMaps,selectBatchIds}"
      - "{IService,ServiceImpl}.{getById,getOne,list,page}"
    sanitizes: all
