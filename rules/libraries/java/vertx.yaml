# Checked against the source of Vert.x and Vert.x Web as of July 2026.
# Vert.x: its HTTP server and router, file system, clients and event bus.
version: 1
language: java
models:
  - match:
      - "{Router,Route}.**.{handler,blockingHandler,failureHandler,respond}.$callback0"
    type: RoutingContext

  - match: "*.requestHandler.$callback0"
    type: HttpServerRequest

  - match: RoutingContext.request
    type: HttpServerRequest

  - match: "{RoutingContext,HttpServerRequest}.response"
    type: HttpServerResponse

  - match:
      - HttpServerRequest.{getParam,params,getFormAttribute,formAttributes,query,body,getCookie,cookies}
      - HttpServerRequest.{getHeader,headers}
      - HttpServerRequest.{bodyHandler,uploadHandler}.$callback0
      - RoutingContext.{pathParam,pathParams,queryParam,queryParams,getCookie}
      - RoutingContext.{body,getBody,getBodyAsString,getBodyAsJson,getBodyAsJsonArray}
      - "{FileUpload,fileUploads}.fileName"
      - "*.{textMessageHandler,binaryMessageHandler}.$callback0"
    source: remote

  # A path starts with a slash, so it cannot change the host that it is put after.
  - match:
      - HttpServerRequest.{path,uri}
      - RoutingContext.{normalizedPath,normalisedPath}
    source: remote
    sanitizes: [ssrf, header]

  # This holds the host that the visitor has asked for, so a redirect to it stays on this site.
  - match: HttpServerRequest.absoluteURI
    source: remote
    sanitizes: [redirect, header]

  - match:
      - "{EventBus,eventBus}.{consumer,localConsumer}.$callback0"
    source: open

  - match: "{HttpServerResponse.**,RoutingContext}.{end,write,send}"
    when:
      0:
        matches: '<\w'
    shallow: true
    sink: xss

  - match: RoutingContext.redirect
    sink: redirect

  - match: HttpServerResponse.**.putHeader
    when:
      0:
        mentions:
          matches: '(^|\.)location$'
          ignore_case: true
    at: 1
    sink: redirect

  - match:
      - HttpServerResponse.**.sendFile
      - "*.streamToFileSystem"
      - "{FileSystem,fileSystem}.{readFile,writeFile,open,createFile}{,Blocking}"
      - "{FileSystem,fileSystem}.{delete,deleteRecursive,mkdir,mkdirs,readDir}{,Blocking}"
    sink: path

  - match: "{FileSystem,fileSystem}.{copy,move,copyBlocking,moveBlocking,copyRecursive}"
    at: [0, 1]
    sink: path

  - match: "{FileSystem,fileSystem}.{readFile,readFileBlocking,open,openBlocking}"
    sanitizes: all

  - match: "*.{getAbs,postAbs,putAbs,patchAbs,deleteAbs,headAbs,setAbsoluteURI}"
    sink: ssrf

  - match:
      - "{SqlClient,SqlConnection,Pool,PgPool,MySQLPool,JDBCPool}.{query,preparedQuery,prepare}"
    shallow: true
    sink: sql
