version: 1
language: go

frameworks:
  - name: net-http
    keywords: [HandleFunc, Handle, ListenAndServe, ListenAndServeTLS, NewServeMux]

    conventions:
      handler_method: ServeHTTP

    calls:
      - match: net.http.NewServeMux
        does: group
        on: nothing
        type: net.http.ServeMux

      - match: net.http.{Handle,HandleFunc}
        does: route
        on: application
        operands:
          path: 0
          handler: 1
        options: [keeps-paths]

      - match: net.http.ServeMux.{Handle,HandleFunc}
        does: route
        operands:
          path: 0
          handler: 1
        options: [keeps-paths]

      - match: net.http.StripPrefix
        does: route
        on: nothing
        operands:
          path: 0
          handler: 1

      - match: net.http.{ListenAndServe,Serve}
        does: application
        operands:
          handler: 1

      - match: net.http.ListenAndServeTLS
        does: application
        operands:
          handler: 3

      - match: net.http.Server
        does: application
        operands:
          handler: Handler

      - match: net.http.HandlerFunc
        does: value
        operands:
          value: 0

    guards:
      csrf:
        - gorilla.csrf.Protect
        - justinas.nosurf.New
        - net.http.NewCrossOriginProtection.Handler
      rate-limit:
        - tollbooth.**.{LimitHandler,LimitFuncHandler}
      none:
        - net.http.{TimeoutHandler,MaxBytesHandler}
        - rs.cors.**.Handler

    inputs: &inputs
      path: [Request.PathValue]
      query: [Request.URL.Query]
      body: ["Request.{Body,PostForm,PostFormValue,FormFile}"]
      header: [Request.Header]
      cookie: [Request.Cookie]
      request: ["Request.{Form,FormValue}"]

  - name: chi
    keywords: [github.com/go-chi/chi, github.com/go-chi/chi/v5]

    conventions:
      handler_method: ServeHTTP

    calls:
      - match: chi.**.{NewRouter,NewMux}
        does: group
        on: nothing
        type: chi.Router

      - match: chi.**.{Router,Mux}.{Get,Post,Put,Patch,Delete,Head,Options,Trace,Handle,HandleFunc,Mount}
        does: route
        operands:
          path: 0
          handler: 1
        methods: [named]

      - match: chi.**.{Router,Mux}.{Method,MethodFunc}
        does: route
        operands:
          methods: 0
          path: 1
          handler: 2

      - match: chi.**.{Router,Mux}.Route
        does: group
        operands:
          path: 0
          body: 1

      - match: chi.**.{Router,Mux}.Group
        does: group
        operands:
          body: 0

      - match: chi.**.{Router,Mux}.With
        does: group
        operands:
          guards: all

      - match: chi.**.{Router,Mux}.Use
        does: guard
        operands:
          guards: all

    guards:
      authentication:
        - chi.**.middleware.BasicAuth
        - jwtauth.**.Authenticator
      rate-limit:
        - httprate.Limit*
      none:
        - chi.**.middleware.*
        - go-chi.cors.Handler

    inputs: *inputs

  - name: gorilla-mux
    keywords: [github.com/gorilla/mux]

    conventions:
      handler_method: ServeHTTP

    calls:
      - match: mux.NewRouter
        does: group
        on: nothing
        type: mux.Router

      - match: mux.Router.{Handle,HandleFunc,Path,PathPrefix}
        does: group
        operands:
          path: 0
          handler: 1
        type: mux.Route

      - match: mux.Route.{Handler,HandlerFunc}
        does: configure
        operands:
          handler: 0

      - match: mux.Route.Methods
        does: configure
        operands:
          methods: all

      - match: mux.Route.Subrouter mux.Router.StrictSlash
        does: configure
        type: mux.Router

      - match: mux.Route.*
        does: configure

      - match: mux.Router.Use
        does: guard
        operands:
          guards: all

    inputs: *inputs

  - name: httprouter
    keywords: [github.com/julienschmidt/httprouter]

    conventions:
      handler_method: ServeHTTP

    calls:
      - match: httprouter.New
        does: group
        on: nothing
        type: httprouter.Router

      - match: httprouter.Router.{GET,POST,PUT,PATCH,DELETE,HEAD,OPTIONS}
        does: route
        operands:
          path: 0
          handler: 1
        methods: [named]

      - match: httprouter.Router.{Handle,Handler,HandlerFunc}
        does: route
        operands:
          methods: 0
          path: 1
          handler: 2

      - match: httprouter.Handle
        does: value
        operands:
          value: 0

    inputs: *inputs
