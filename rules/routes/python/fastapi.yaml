version: 1
language: python

frameworks:
  - name: fastapi
    keywords: [fastapi]

    calls:
      - match: fastapi.FastAPI
        does: application
        operands:
          guards: dependencies
        type: fastapi.Router

      - match: fastapi.**.APIRouter
        does: group
        on: nothing
        operands:
          path: prefix
          guards: dependencies
        type: fastapi.Router

      - match: fastapi.{Router,FastAPI,APIRouter}.include_router
        does: route
        operands:
          handler: 0 router
          path: prefix
          guards: dependencies

      - match: fastapi.{Router,FastAPI,APIRouter}.mount
        does: route
        operands:
          path: 0 path
          handler: 1 app

      - match: fastapi.{Router,FastAPI,APIRouter}.{get,post,put,patch,delete,head,options,trace}
        does: route
        operands:
          path: 0 path
          handler: $decorated
          guards: dependencies
        methods: [named]

      # A WebSocket starts with a GET request.
      - match: fastapi.{Router,FastAPI,APIRouter}.{api_route,add_api_route,websocket,add_api_websocket_route}
        does: route
        operands:
          path: 0 path
          handler: 1 endpoint $decorated
          methods: methods
          guards: dependencies
        methods: [GET]

      - match: fastapi.{Router,FastAPI}.add_middleware
        does: guard
        operands:
          guards: 0

      - match: fastapi.{Router,FastAPI}.middleware
        does: guard
        operands:
          guards: $decorated

    declarations:
      - match: fastapi.**.{Depends,Security}
        does: guard
        operands:
          guards: 0 dependency

    guards:
      unknown:
        # With auto_error=False, these let a request without credentials through.
        - "@.{OAuth2*,HTTPBasic,HTTPBearer,HTTPDigest,APIKey*}.auto_error"
      authentication:
        - fastapi.security.**.{OAuth2PasswordBearer,OAuth2AuthorizationCodeBearer,OpenIdConnect}
        - fastapi.security.**.{HTTPBasic,HTTPBearer,HTTPDigest,APIKeyHeader,APIKeyQuery,APIKeyCookie}
      rate-limit:
        - slowapi.Limiter.{limit,shared_limit}
        - fastapi_limiter.**.RateLimiter
      none:
        - "{fastapi,starlette}.middleware.**.{CORS,GZip,Session,HTTPSRedirect,TrustedHost}Middleware"

    inputs:
      none: ["@.{Depends,Security}"]
      path: ["@.Path"]
      query: ["@.Query", "$type.{$none,$enum,str,int,float,bool,UUID}", Request.query_params]
      body: ["@.{Body,Form,File}", "$type.{$class,dict,UploadFile}", "Request.{json,form,body}"]
      header: ["@.Header", Request.headers]
      cookie: ["@.Cookie", Request.cookies]
