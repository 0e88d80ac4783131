# Checked against the source of MyBatis as of August 2026.
# The statements of MyBatis mappers. Those in XML are found by the name of the interface and the method.
version: 1
language: java
models:
  - match: "@.{Select,Insert,Update,Delete}"
    store: mapper

  - match: "{SqlSession,SqlSessionTemplate,openSession,getSqlSession}.{selectList,insert,update,delete}"
    store: mapper

  - match: "{SqlSession,SqlSessionTemplate,openSession,getSqlSession}.selectOne"
    store:
      action: mapper
      returns: row

  # The fragments of a MyBatis-Plus wrapper have placeholders for their values, and are judged where they are built.
  - match: $substitution
    unless:
      1:
        ends_with:
          - .customSqlSegment
          - .sqlSegment
          - .sqlSelect
          - .sqlSet
    shallow: true
    sink: sql
