version: 1
language: go

frameworks:
  - name: echo
    keywords: [github.com/labstack/echo, github.com/labstack/echo/v4, github.com/labstack/echo/v5]

    calls:
      - match: echo.**.New
        does: application
        type: echo.Echo

      - match: echo.**.{Echo,Group}.Group
        does: group
        operands:
          path: 0
          guards: 1+
        type: echo.Group

      - match: echo.**.Echo.{Use,Pre}
        does: guard
        operands:
          guards: all

      - match: echo.**.Group.Use
        does: guard
        operands:
          guards: all
        options: [ordered]

      - match: echo.**.{Echo,Group}.{GET,POST,PUT,PATCH,DELETE,HEAD,OPTIONS,Any}
        does: route
        operands:
          path: 0
          handler: 1
          guards: 2+
        methods: [named]

      - match: echo.**.{Echo,Group}.{Add,Match}
        does: route
        operands:
          methods: 0
          path: 1
          handler: 2
          guards: 3+

      - match: echo.**.{WrapHandler,HandlerFunc}
        does: value
        operands:
          value: 0

    guards:
      authentication:
        - echo.**.middleware.{BasicAuth,KeyAuth,JWT}*
        - echo-jwt.**.{JWT,WithConfig}
      csrf:
        - echo.**.middleware.CSRF*
      rate-limit:
        - echo.**.middleware.RateLimiter*
      none:
        - echo.**.middleware.*

    inputs:
      path: [Context.Param]
      query: ["Context.{QueryParam,QueryParams}"]
      body: [Context.FormFile]
      cookie: [Context.Cookie]
      request: ["Context.{FormValue,Bind}"]
