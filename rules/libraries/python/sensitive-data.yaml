# Where sensitive data comes from and gets out in Python, apart from what names say.
version: 1
language: python
models:
  - match: traceback.{format_exc,format_exception,format_tb,format_stack}
    source: stack-trace

  - match:
      - os.environ
      - flask.{Flask,current_app}.config
    source: configuration

  - match: dict
    when:
      0:
        holds: configuration
    source: configuration

  - match: jwt.encode
    source: token

  # WTForms.
  - match: PasswordField.data
    source: typed-password

  # Flask hands such a handler the original exception. A handler for a status gets one with a fixed description.
  - match: "*.{errorhandler,app_errorhandler,exception_handler}"
    when:
      0:
        from: Exception
    type: HandlerOfAnyError

  - match: "@.HandlerOfAnyError.$parameter"
    unless:
      parameter_name:
        one_of: [request, req]
    source: error-text

  - match:
      - "{logging,log,$log,LOG,*logger,*Logger,*LOGGER}.{debug,info,warning,warn,error,exception,critical,log}"
      - structlog.**.{debug,info,warning,error,exception,critical}
    at: all
    sink: log-entry

  # A script may print a secret because its user asked for it. What a server prints ends up in its log.
  - match: print
    when:
      all:
        holds: typed-password
    at: all
    sink: log-entry

  - match:
      - "@.*.{route,get,post,put,patch,delete,api_route,errorhandler,app_errorhandler}.$return"
      - "@.{flask,quart,fastapi,bottle,sanic,litestar}.**.{route,get,post,put,patch,delete,errorhandler}.$return"
      - "{MethodView,Resource}.{get,post,put,patch,delete}.$return"
      - "{flask,quart}.**.{make_response,Response,response_class}"
      - django.**.{HttpResponse,JsonResponse,HttpResponse{BadRequest,NotFound,Forbidden,ServerError}}
      - rest_framework.**.Response
      - "{fastapi,starlette}.**.{Response,JSONResponse,PlainTextResponse,HTMLResponse}"
      - aiohttp.web.{Response,json_response}
      - sanic.**.{json,text,html}
      - tornado.**.RequestHandler.{write,finish}
      - "*HTTPRequestHandler.wfile.write"
      - "{$resp,falcon.**.Response}.{text,media}="
    at: [0, content, data, text, body, response]
    sink: reply
    does: serialize

  - match:
      - "{flask,quart}.**.{jsonify,abort,flash}"
      - "{flask_restful,flask_restx}.abort"
      - "{fastapi,starlette}.**.HTTPException"
      - "*HTTPRequestHandler.send_error"
    at: all
    sink: reply
    does: serialize

  # What a tool or a resource of an MCP server returns goes to its client.
  - match:
      - "@.*.tool.$return"
      - "@.{mcp,fastmcp}.**.{tool,resource}.$return"
    sink: reply

  - match: "{requests,httpx}.**.{get,post,put,patch,delete,request}"
    at: params
    sink: url

  - match: "{flask,quart}.**.url_for"
    at: 1+
    sink: url

  - match: "*.set_cookie"
    at: [1, value]
    sink: cookie

  - match:
      - hashlib.{md5,sha1,sha224,sha256,sha384,sha512,sha3_256,sha3_512}
      - hashlib.{md5,sha1,sha224,sha256,sha384,sha512,sha3_256,sha3_512,new}.update
    sink: fast-hash

  - match: hashlib.new
    at: [1, data]
    sink: fast-hash

  - match:
      - "*.filter_by"
      - objects.{filter,get}
    at: password
    sink: password-check

  - match: "*.find_one"
    at: 0[password]
    sink: password-check
