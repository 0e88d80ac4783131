version: 1
language: javascript

frameworks:
  - name: koa
    keywords: [koa, koa-router, "@koa/router", koa-mount]

    calls:
      - match: koa
        does: application
        type: koa.Application

      - match: koa-router @koa.router
        does: group
        on: nothing
        operands:
          path: prefix
        type: koa.Router

      - match: koa.Router.{get,post,put,patch,delete,head,options,all}
        does: route
        operands:
          path: 0
          handler: 1+
        methods: [named]
        options: [chained]

      - match: koa.{Application,Router}.use koa.use
        does: use
        operands:
          guards: all
        options: [ordered]

      - match: koa.Router.{routes,middleware}
        does: configure

      - match: koa.Router.prefix
        does: configure
        operands:
          path: 0

      - match: koa-mount
        does: use
        on: nothing
        operands:
          guards: all

    guards:
      authentication:
        - koa-jwt koa-basic-auth koa-passport.authenticate
      csrf:
        - koa-csrf
      rate-limit:
        - koa-ratelimit
      none:
        - koa.Router.allowedMethods
        - koa-body koa-body.koaBody koa-bodyparser koa-compress koa-logger koa-helmet koa-helmet.* koa-session
        - "@koa.{cors,bodyparser}"

    inputs:
      path: ["{ctx,*Context}.params"]
      query: ["{ctx,*Context}.**.query"]
      body: ["{ctx,*Context}.request.{body,files}"]
      header: ["{ctx,*Context}.**.headers", "{ctx,*Context}.get"]
      cookie: ["{ctx,*Context}.cookies.get"]
