# What Flask, Django and FastAPI have in common: a request object, decorated routes, sessions and cookies.
version: 1
language: python
models:
  # A request's path is left out: its variable parts arrive as parameters, and the rest is the route's own text.
  - match:
      - "{request,$request,Request,HttpRequest}.{args,form,values,cookies,headers,files}"
      - "{request,$request,Request,HttpRequest}.{json,data,stream,query_string,url,full_path}"
      - "{request,$request,Request,HttpRequest}.{referrer,view_args,get_json,get_data}"
      - "{request,$request,Request,HttpRequest}.{GET,POST,COOKIES,FILES,META,body,query_params,path_params}"
    source: remote

  # The parameters of a route come from the request, except those that the framework supplies.
  - match: "@.*.{route,get,post,put,patch,delete,api_route,websocket}.$parameter"
    unless:
      parameter_type:
        - one_of:
            - Request
            - Response
            - Session
            - AsyncSession
            - WebSocket
            - BackgroundTasks
        - ends_with: Dep
      parameter_annotations:
        contains:
          - Depends
          - Security
      parameter_name:
        one_of:
          - request
          - pk
          - format
          - args
          - kwargs
    source: remote

  # These give strings, and a string cannot be a query operator.
  - match: "{request,$request}.{args,form,values,cookies,headers,GET,POST}.{get,getlist}"
    sanitizes: nosql

  - match: "{request,$request}.session.[]="
    at: all
    sink: session

  - match: "{request,$request}.session.[]="
    does: keep

  - match: "{request,$request}.session.{[],get,pop}"
    does: recall

  - match: "*.set_cookie"
    when:
      secure:
        equals: false
    reports: cookie-without-secure

  - match: "*.set_cookie"
    when:
      httponly:
        equals: false
    reports: cookie-without-httponly
