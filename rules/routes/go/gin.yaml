version: 1
language: go

frameworks:
  - name: gin
    keywords: [github.com/gin-gonic/gin]

    calls:
      - match: gin.{Default,New}
        does: application
        type: gin.Engine

      - match: gin.{Engine,RouterGroup,IRouter,IRoutes}.Group
        does: group
        operands:
          path: 0
          guards: 1+

      - match: gin.{Engine,RouterGroup,IRouter,IRoutes}.Use
        does: guard
        operands:
          guards: all
        options: [ordered]

      - match: gin.{Engine,RouterGroup,IRouter,IRoutes}.{GET,POST,PUT,PATCH,DELETE,HEAD,OPTIONS,Any}
        does: route
        operands:
          path: 0
          handler: 1+
        methods: [named]
        options: [returns-receiver]

      - match: gin.{Engine,RouterGroup,IRouter,IRoutes}.{Handle,Match}
        does: route
        operands:
          methods: 0
          path: 1
          handler: 2+
        options: [returns-receiver]

      - match: gin.{WrapF,WrapH,HandlerFunc}
        does: value
        operands:
          value: 0

    guards:
      authentication:
        - gin.{BasicAuth,BasicAuthForRealm}
        - gin-jwt.**.MiddlewareFunc
      csrf:
        - gin-csrf.Middleware
      none:
        - gin.{Logger*,Recovery*,CustomRecovery*}
        - gin-contrib.{cors,gzip,sessions,requestid}.*

    inputs:
      path: [Context.Param]
      query: ["Context.{Query,DefaultQuery,GetQuery,QueryArray,QueryMap,BindQuery,ShouldBindQuery}"]
      body: ["Context.{PostForm,DefaultPostForm,GetPostForm,FormFile,GetRawData,BindJSON,ShouldBindJSON}"]
      header: [Context.GetHeader]
      cookie: [Context.Cookie]
      request: ["Context.{Bind,ShouldBind}"]
