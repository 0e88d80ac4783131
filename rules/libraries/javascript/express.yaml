# Only the names were checked, against express 5.3.
# Express. It adds to Node's request and response, which are in standard/http.yaml. Most other frameworks give their
# requests the same members.
version: 1
language: javascript
models:
  - match: "{$req,$request,req,Request}.{query,body,cookies,param}"
    source: remote

  # The server chose where an upload waits, and most parsers keep only the last segment of its name.
  - match: "{$req,$request,req,Request}.{file,files}"
    source: remote
    sanitizes: [path, include]

  # These are strings, so they cannot hold the operators of a query.
  - match:
      - "{$req,$request,req,Request}.{params,originalUrl,header}"
      - "{$req,req,Request}.get"
    source: remote
    sanitizes: nosql

  # A path starts with a slash, so it cannot change a host that it is joined to.
  - match: "{$req,$request,req,Request}.{path,baseUrl}"
    source: remote
    sanitizes: [nosql, ssrf]

  # A sender chooses the host of their own request, but not that of another visitor's.
  - match: "{$req,req,Request}.{hostname,host,subdomains}"
    source: remote
    sanitizes: [nosql, xss, redirect]

  # Whatever a route handler calls its parameters, they are the request and the response. An error handler takes four,
  # and the handlers of Koa and Hono take a context.
  - match:
      - "{express,$app,$router,app,router}.**.{get,post,put,patch,delete,options,head,all,use}.$callback0"
      - express.**.param.$callback0
    unless:
      parameter_name:
        one_of: [err, error, ctx, c]
    type: $req

  - match: "{express,$app,$router,app,router}.**.{get,post,put,patch,delete,options,head,all,use}.$callback1"
    unless:
      parameter_name:
        one_of: [req, next]
      parameter_count:
        equals: 4
    type: $res

  - match: express.**.param.$callback3
    source: remote
    sanitizes: nosql

  # An object is sent as JSON.
  - match: "{$res,$response,Response}.**.send"
    unless:
      0:
        - is: [map, list]
        - from:
            ends_with: [.body, .query, .params, JSON.parse]
        - type:
            contains: [json, stream, Stream]
      receiver:
        from:
          starts_with: NotHtml
    shallow: true
    sink: xss

  # The status may come before the address.
  - match: "{$res,$response,Response}.**.{redirect,location}"
    at: [0, 1]
    shallow: true
    sink: redirect

  # With the root option, Express keeps the path inside that folder.
  - match: "{$res,$response,Response}.**.{sendFile,sendfile,download}"
    unless:
      root:
        empty: false
    at: 0
    shallow: true
    sink: path

  - match:
      - "{$res,$response,Response}.**.{sendFile,sendfile,download}"
    at: root
    shallow: true
    sink: path

  - match:
      - "{$res,$response,Response}.render"
      - express.static
    shallow: true
    sink: path

  # Template engines escape the values that they are given.
  - match: "{$res,$response,Response}.render"
    sanitizes: xss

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
