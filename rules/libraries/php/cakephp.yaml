# CakePHP.
version: 1
language: php
models:
  - match: "{request,getRequest,ServerRequest}.{getQuery,getData,getParam,getCookie}"
    source: remote

  # An item without a key is a piece of SQL. A value under a key is bound.
  - match: find.**.{where,andWhere}
    when:
      0:
        is: list
    at: 0[0]
    shallow: true
    sink: sql

  # The builder does not quote the fields by which it sorts and groups. yii.yaml has orderBy and groupBy.
  - match: find.**.{order,orderAsc,orderDesc,group}
    at: 0
    shallow: true
    sink: sql

  - match:
      - "{ConnectionManager.get,getConnection}.execute"
      - "*.{epilog,newExpr}"
    at: 0
    shallow: true
    sink: sql
    sanitizes: all

  - match: h
    sanitizes: xss

  - match: "*.withFile"
    at: 0
    shallow: true
    sink: path
