# Yii 2, and Craft, which is built on it.
version: 1
language: php
models:
  - match:
      - "{request,getRequest}.{get,post,getQueryParam,getBodyParam,getBodyParams,getRawBody,getParam}"
      - "{request,getRequest}.{getRequiredParam,getRequiredBodyParam,getRequiredQueryParam}"
      - request.{queryParams,bodyParams,rawBody,referrer}
    source: remote

  # An action's parameters are filled from the query.
  - match: Controller.action*.$parameter
    when:
      parameter_type:
        one_of: ["", string, array]
      file_path:
        contains: controllers/
    source: remote

  - match:
      - "*.{createCommand,findBySql}"
      - Expression.new
    at: 0
    shallow: true
    sink: sql
    sanitizes: all

  # A string is a piece of SQL, and a map is bound.
  - match: "{find,Query}.**.{where,andWhere,orWhere,having,andHaving,orderBy,groupBy}"
    when:
      0:
        has_known_text: true
    at: 0
    shallow: true
    sink: sql

  # A column with a parenthesis is taken for an expression, and is not quoted. Laravel has these names too and does
  # quote, so the chain must be one that starts a query in Yii or CakePHP.
  - match:
      - find.{orderBy,addOrderBy,groupBy,addGroupBy}
      - find.{where,andWhere,select,joinWith,contain}.**.{orderBy,addOrderBy,groupBy,addGroupBy}
    at: 0
    shallow: true
    sink: sql

  # quoteColumnName and quoteTableName return some names as they are, so they make nothing safe.
  - match: "*.quoteValue"
    sanitizes: sql

  # Json::encode leaves angle brackets and slashes as they are.
  - match:
      - "{Html,CHtml}.encode"
      - HtmlPurifier.process
      - Json.htmlEncode
    sanitizes: xss

  # A list is a route of the application.
  - match: response.redirect
    unless:
      0:
        is: [list, map]
    at: 0
    shallow: true
    sink: redirect

  - match: Url.{to,toRoute}
    when:
      0:
        is: [list, map]
    sanitizes: all

  - match:
      - response.{sendFile,xSendFile}
      - FileHelper.{removeDirectory,createDirectory,unlink}
      - UploadedFile.**.saveAs
    at: 0
    shallow: true
    sink: path

  - match: "*.renderFile"
    at: 0
    shallow: true
    sink: include
