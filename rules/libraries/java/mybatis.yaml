# MyBatis and MyBatis-Plus. The statements of mappers, in XML or in annotations, are not read.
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
      - "{*QueryWrapper,*UpdateWrapper,Wrappers}.**.{apply,last,having,exists,notExists,setSql}"
      - "{QueryWrapper,UpdateWrapper}.**.{eq,ne,gt,ge,lt,le,like,in,select,groupBy,orderByAsc,orderByDesc}"
    shallow: true
    sink: sql

  - match: "{*QueryWrapper,*UpdateWrapper,Wrappers}.**.{inSql,notInSql}"
    at: 1
    sink: sql

  # What a query returns is the database's, whatever it was asked for.
  - match:
      - "*.{selectBy*,selectOne,selectList,selectPage,selectMaps,selectBatchIds}"
      - "{IService,ServiceImpl}.{getById,getOne,list,page}"
    sanitizes: all
