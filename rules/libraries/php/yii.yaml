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

  - match: "*.{quoteValue,quoteColumnName,quoteTableName}"
    sanitizes: sql

  - match:
      - "{Html,CHtml}.encode"
      - HtmlPurifier.process
      - Json.{encode,htmlEncode}
    sanitizes: xss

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
