version: 1
language: javascript

frameworks:
  - name: express
    detected_by: [express]
    # A file that only exports "function (app) { ... }" imports nothing from Express.
    keywords: [express, app]

    calls:
      - match: express
        does: application
        type: express.Routing

      - match: express.Router express-promise-router
        does: group
        on: nothing
        type: express.Routing

      - match:
          - express.{Routing,Express,Application,Router}.{get,post,put,patch,delete,head,options,all}
          - $app.{get,post,put,patch,delete,head,options,all}
        does: route
        operands:
          path: 0
          handler: 1+
        methods: [named]
        options: [chained]

      - match: express.{Routing,Express,Application,Router}.route $app.route
        does: group
        operands:
          path: 0
        type: express.Route

      - match: express.Route.{get,post,put,patch,delete,head,options,all}
        does: route
        operands:
          handler: all
        methods: [named]
        options: [chained]

      - match: express.{Routing,Express,Application,Router}.use $app.use
        does: use
        operands:
          guards: all
        options: [ordered]

    guards:
      unknown:
        - "@.authenticate.session"
      authentication:
        - passport.authenticate
        - express-jwt express-jwt.expressjwt
        - express-basic-auth
        - express-openid-connect.requiresAuth
        - express-oauth2-jwt-bearer.auth
        - connect-ensure-login.{ensureLoggedIn,ensureAuthenticated}
      authorization:
        - express-oauth2-jwt-bearer.{requiredScopes,claimCheck,claimEquals,claimIncludes}
        - express-jwt-permissions.check
      csrf:
        - csurf
        - csrf-csrf.doubleCsrf.doubleCsrfProtection
        - csrf-sync.csrfSync.csrfSynchronisedProtection
        - lusca.csrf
      rate-limit:
        - express-rate-limit express-rate-limit.rateLimit
        - express-slow-down express-slow-down.slowDown
        - express-brute.prevent
      none:
        - express.{json,urlencoded,text,raw,static}
        - body-parser.* cookie-parser cookie-session express-session connect-flash method-override
        - cors helmet helmet.* compression morgan serve-favicon multer.* express-fileupload
        - passport.{initialize,session}
        - express-async-handler

    inputs:
      path: ["{req,request,Request}.params"]
      query: ["{req,request,Request}.query"]
      body: ["{req,request,Request}.{body,file,files}"]
      header: ["{req,request,Request}.{headers,header,get}"]
      cookie: ["{req,request,Request}.{cookies,signedCookies}"]
