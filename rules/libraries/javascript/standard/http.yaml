# Only the names were checked, against @types/node 26.6.
# Node's http, https and http2 modules. $req and $res stand for a request and a response: parameters of those names,
# and whatever the model of a framework gives these types.
version: 1
language: javascript
models:
  - match:
      - "{http,https,http2}.{createServer,createSecureServer}.$callback0"
      - "{http,https}.Server.new.$callback0"
    type: $req

  - match:
      - "{http,https,http2}.{createServer,createSecureServer}.$callback1"
      - "{http,https}.Server.new.$callback1"
    type: $res

  - match: "{http,https,http2}.{createServer,createSecureServer,Server}.{on,once}.$callback0"
    when:
      event_name:
        one_of: [request, upgrade, connect, checkContinue]
    type: $req

  - match: "{http,https,http2}.{createServer,createSecureServer,Server}.{on,once}.$callback1"
    when:
      event_name:
        one_of: [request, checkContinue]
    type: $res

  # The headers of an HTTP/2 stream, which include its path.
  - match: http2.{createServer,createSecureServer}.on.$callback1
    when:
      event_name:
        equals: stream
    source: remote

  # These are strings, so they cannot hold the operators of a query.
  - match: "{$req,$request,req,Request,IncomingMessage,Http2ServerRequest}.{url,headers,rawHeaders,trailers}"
    source: remote
    sanitizes: nosql

  - match: "{$req,$request,req,Request,IncomingMessage}.{on,once,addListener}.$callback0"
    when:
      event_name:
        equals: data
    source: remote

  # A response that was given another content type is not HTML.
  - match: "{$res,$response,$reply,Response,ServerResponse}.**.{setHeader,set,header,append}"
    when:
      0:
        equals: content-type
        ignore_case: true
      1: &not-html
        has_known_text: true
        not:
          contains: [html, svg]
    type: NotHtml
    tags: NotHtml

  - match: "{$res,$response,$reply,Response,ServerResponse}.**.{writeHead,set,header,headers}"
    when:
      content-type Content-Type Content-type: *not-html
    type: NotHtml
    tags: NotHtml

  - match: "{$res,$response,$reply,Response}.**.{type,contentType}"
    when:
      0: *not-html
    type: NotHtml
    tags: NotHtml

  - match: "{$res,$response,Response}.**.attachment"
    type: NotHtml
    tags: NotHtml

  # An event of a stream starts with the name of a field.
  - match: "{$res,$response,Response,ServerResponse}.**.{write,end}"
    unless:
      0:
        - starts_with: ["data:", "event:"]
        - from:
            ends_with: JSON.stringify
      receiver:
        from:
          starts_with: NotHtml
    shallow: true
    sink: xss

  # Node rejects line breaks in a value, so only the name of a header can do harm.
  - match: "{$res,$response,Response,ServerResponse}.{setHeader,set,header}"
    at: 0
    shallow: true
    sink: header

  - match: "{$res,$response,$reply,Response,ServerResponse}.**.{setHeader,set,header}"
    when:
      0:
        equals: location
        ignore_case: true
    at: 1
    shallow: true
    sink: redirect

  - match: "{$res,$response,Response,ServerResponse}.**.{writeHead,set}"
    at: [location, Location]
    shallow: true
    sink: redirect

  # The reply is the other server's, whatever the URL was built from.
  - match:
      - "{http,https}.{get,request}"
      - http2.connect
    at: [0, host, hostname, socketPath]
    shallow: true
    sink: ssrf
    sanitizes: all

  - match: "{http,https}.{get,request}.$callback0"
    type: HttpReply

  - match: HttpReply.headers
    source: open

  - match: HttpReply.{on,once}.$callback0
    when:
      event_name:
        equals: data
    source: open
