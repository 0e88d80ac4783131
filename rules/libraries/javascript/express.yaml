# Express, and the request and response of Node's http module, Fastify and Next.js, which have the same members.
version: 1
language: javascript
models:
  - match:
      - "{$req,$request,req,Request,FastifyRequest,IncomingMessage}.{query,body,params,headers,cookies}"
      - "{$req,$request,req,Request,FastifyRequest,IncomingMessage}.{files,file,url,originalUrl,nextUrl}"
      - "{$req,$request,req,Request,FastifyRequest,IncomingMessage}.{param,header,json,text,formData}"
    source: remote

  - match: "{$req,req,Request}.get"
    source: remote

  # Whatever a route handler calls its parameters, they are the request and the response. Error handlers and Koa's
  # handlers take others.
  - match:
      - "{express,fastify,$app,$router,app,router}.**.{get,post,put,patch,delete,all,use}.$callback0"
      - "{http,https}.createServer.$callback0"
    unless:
      parameter_name:
        one_of:
          - err
          - error
          - ctx
    type: $req

  - match:
      - "{express,fastify,$app,$router,app,router}.**.{get,post,put,patch,delete,all,use}.$callback1"
      - "{http,https}.createServer.$callback1"
    unless:
      parameter_name:
        one_of:
          - req
          - next
    type: $res

  # An object is sent as JSON, and a response that was given a content type is not taken for HTML.
  - match: "{$res,$response,$reply,Response}.**.{send,write,end}"
    unless:
      0:
        - from:
            ends_with:
              - .body
              - .query
              - .params
        - type:
            contains:
              - json
              - stream
              - Stream
      receiver:
        from:
          matches: '\.(type|contentType)\b'
    shallow: true
    sink: xss

  - match: "{$res,$response,$reply,Response}.**.{redirect,location}"
    at: all
    shallow: true
    sink: redirect

  # With the root option, Express keeps the path inside that folder.
  - match: "{$res,$response,Response}.**.{sendFile,download}"
    unless:
      root:
        empty: false
    shallow: true
    sink: path

  - match: "{$res,$response,Response}.render"
    shallow: true
    sink: path

  - match: "{$res,$response,Response}.{setHeader,set,header}"
    at: 0
    shallow: true
    sink: header

  - match: "{$res,$response,Response}.cookie"
    when:
      secure:
        equals: false
    reports: cookie-without-secure

  - match: "{$res,$response,Response}.cookie"
    when:
      httpOnly:
        equals: false
    reports: cookie-without-httponly
