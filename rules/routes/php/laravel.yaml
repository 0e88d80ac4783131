version: 1
language: php

frameworks:
  - name: laravel
    detected_by: [Route, withRouting]
    keywords: [withRouting, middlewareGroups, Illuminate.Foundation.Http.Middleware.VerifyCsrfToken]
    files: ["**/routes/**/*.php", "**/RouteServiceProvider.php"]

    conventions:
      action_separator: "@"
      guard_methods: [<init>, middleware]

    calls:
      - match: "**.Application.configure.withRouting"
        does: group
        on: application
        operands:
          body: web
        name: web
        type: Application.configure

      - match: "**.Application.configure.withRouting"
        does: group
        on: application
        path: api
        operands:
          path: apiPrefix
          body: api
        name: api

      - match: Route.{get,post,put,patch,delete,options,any}
        does: route
        on: current
        operands: &route
          path: 0 uri
          handler: 1 action uses
          guards: middleware
        methods: [named]
        type: laravel.Route

      - match: laravel.Group.{get,post,put,patch,delete,options,any}
        does: route
        operands: *route
        methods: [named]
        type: laravel.Route

      - match: Route.match
        does: route
        on: current
        operands:
          methods: 0
          path: 1
          handler: 2 uses
          guards: middleware
        type: laravel.Route

      - match: Route.view
        does: route
        on: current
        operands:
          path: 0
          handler: $callee
        methods: [GET]
        type: laravel.Route

      - match: Route.{redirect,permanentRedirect}
        does: route
        on: current
        operands:
          path: 0
          handler: $callee
        type: laravel.Route

      - match: Route.resource
        does: resource
        on: current
        operands: &resource
          name: 0
          controller: 1
          only: only
          except: except
        places: &places
          collection: ""
          member: "{$singular}"
          nested: "{$singular}"
        actions:
          index: GET collection
          create: GET collection/create
          store: POST collection
          show: GET member
          edit: GET member/edit
          update: PUT PATCH member
          destroy: DELETE member
        type: laravel.Route

      - match: Route.apiResource
        does: resource
        on: current
        operands: *resource
        places: *places
        actions:
          index: GET collection
          store: POST collection
          show: GET member
          update: PUT PATCH member
          destroy: DELETE member
        type: laravel.Route

      - match: Route.{singleton,apiSingleton}
        does: resource
        on: current
        operands: *resource
        places:
          member: ""
        actions:
          show: GET member
          update: PUT PATCH member
        type: laravel.Route

      - match: Route.singleton
        does: resource
        on: current
        operands: *resource
        places:
          member: ""
        actions:
          edit: GET member/edit

      - match: Route.fallback
        does: route
        on: current
        path: "{fallback}"
        operands:
          handler: 0
        methods: [GET]
        type: laravel.Route

      # Each of these adds many routes, which are listed as one whose path is unknown.
      - match: Route.{resources,apiResources} Auth.routes
        does: route
        on: current
        path: <?>
        operands:
          handler: $callee

      # A call on the facade starts a group, and the calls after it configure that group.
      - match: Route.{group,prefix,middleware,withoutMiddleware,namespace,controller,name,as,domain,scopeBindings}
        does: group
        on: current
        options: [repeats-on-result]
        type: laravel.Group

      - match: laravel.Group.group
        does: configure
        operands:
          path: prefix
          module: namespace
          controller: controller
          guards: middleware
          body: 0 1

      - match: laravel.Group.prefix
        does: configure
        operands:
          path: 0

      - match: laravel.Group.namespace
        does: configure
        operands:
          module: 0

      - match: laravel.Group.controller
        does: configure
        operands:
          controller: 0

      - match: laravel.{Group,Route}.middleware
        does: guard
        operands:
          guards: all

      - match: laravel.{Group,Route}.withoutMiddleware
        does: skip
        operands:
          guards: all

      - match: laravel.Route.can
        does: guard
        kind: authorization

      - match: laravel.Route.only
        does: configure
        operands:
          only: all

      - match: laravel.Route.except
        does: configure
        operands:
          except: all

      - match: laravel.{Group,Route}.*
        does: configure

      - match: base_path
        does: value
        operands:
          value: 0

      # In the constructor of a controller.
      - match: Illuminate.Routing.Controller.middleware
        does: guard
        on: current
        operands:
          guards: 0
          only: only
          except: except
        type: laravel.Route

      - match: "{Illuminate.Routing.Controller,AuthorizesRequests}.authorizeResource"
        does: guard
        on: current
        kind: authorization

      # In bootstrap/app.php.
      - match: Configuration.Middleware.{use,append,prepend}
        does: guard
        on: global
        operands:
          guards: 0

      - match: Configuration.Middleware.alias
        does: alias

      - match: Configuration.Middleware.group
        does: alias
        operands:
          name: 0
          guards: 1

      - match: Configuration.Middleware.{appendToGroup,prependToGroup}
        does: alias
        operands:
          name: 0
          guards: 1
        options: [appends]

      - match: Configuration.Middleware.web
        does: alias
        name: web
        operands:
          guards: 0 append prepend
        options: [appends]

      - match: Configuration.Middleware.api
        does: alias
        name: api
        operands:
          guards: 0 append prepend
        options: [appends]

      - match: Configuration.Middleware.{validateCsrfTokens,preventRequestForgery}
        does: guard
        on: global
        operands:
          path: 0 except
        kind: csrf-exempt

    declarations:
      - match: Illuminate.Routing.{Controllers,Attributes.Controllers}.Middleware
        does: guard
        operands:
          guards: 0 middleware
          only: 1 only
          except: 2 except

      # Before Laravel 11, the application's kernel lists the middleware.
      - match: Illuminate.Foundation.Http.Kernel.middleware=
        does: guard
        on: global
        operands:
          guards: 0

      - match: Illuminate.Foundation.Http.Kernel.{middlewareGroups,middlewareAliases,routeMiddleware}=
        does: alias

      - match: Illuminate.Foundation.Http.Middleware.VerifyCsrfToken.except=
        does: guard
        on: global
        operands:
          path: 0
        kind: csrf-exempt

    guards:
      authentication:
        - Illuminate.Auth.Middleware.{Authenticate,AuthenticateWithBasicAuth,RequirePassword,EnsureEmailIsVerified}
        - "@.{auth,auth.basic,password.confirm,verified}"
      authorization:
        - Illuminate.Auth.Middleware.Authorize
        - Illuminate.Routing.Attributes.Controllers.Authorize
        - Illuminate.Routing.Middleware.ValidateSignature
        - "@.{can,signed,abilities,ability,role,permission,role_or_permission}"
      public:
        - "@.guest"
      csrf:
        - Illuminate.Foundation.Http.Middleware.{VerifyCsrfToken,ValidateCsrfToken,PreventRequestForgery}
        # The group has that middleware unless the application defines the group anew.
        - "@.web"
      rate-limit:
        - Illuminate.Routing.Middleware.ThrottleRequests*
        - "@.throttle"
      none:
        - Illuminate.{Cookie,Session,View,Http,Foundation,Routing}.**.*
        - "@.{api,bindings}"

    inputs:
      query: ["{request,*Request}.query"]
      body: ["{request,*Request}.{post,json,file}"]
      header: ["{request,*Request}.header"]
      cookie: ["{request,*Request}.cookie"]
      request: ["{request,*Request}.{input,get,all,only,except,string,integer,boolean,validate,validated}"]
