# Only the names were checked, against koa 3.3, koa-send 5.0 and @koa/router 15.7.
# Koa, with its router and koa-send. $ctx stands for a context: a parameter of that name, or a handler's first.
version: 1
language: javascript
models:
  - match: "{koa,koa-router,@koa.router}.**.{use,get,post,put,patch,delete,del,all}.$callback0"
    type: $ctx

  - match:
      - "{$ctx,koa.Context,ParameterizedContext,RouterContext}.query"
      - "{$ctx,koa.Context,ParameterizedContext,RouterContext}.request.{body,query,rawBody}"
    source: remote

  # The server chose where an upload waits. formidable.yaml has the name that the sender gave it.
  - match: "{$ctx,koa.Context,ParameterizedContext,RouterContext}.request.files"
    source: remote
    sanitizes: [path, include]

  # These are strings, so they cannot hold the operators of a query.
  - match:
      - "{$ctx,koa.Context,ParameterizedContext,RouterContext}.{params,querystring,headers,header}"
      - "{$ctx,koa.Context,ParameterizedContext,RouterContext}.{url,originalUrl,href,cookies.get}"
      - "{$ctx,koa.Context,ParameterizedContext,RouterContext}.request.{headers,header,get,url,querystring}"
      - "{koa.Context,ParameterizedContext,RouterContext}.get"
    source: remote
    sanitizes: nosql

  # Many things that are called ctx have a get method, but only Koa's is asked for a header.
  - match: $ctx.get
    when:
      0:
        matches: ^(x-.+|referr?er|origin|host|user-agent|authorization|cookie|accept.*|content-.+)$
        ignore_case: true
    source: remote
    sanitizes: nosql

  # A path starts with a slash, so it cannot change a host that it is joined to.
  - match: "{$ctx,koa.Context,ParameterizedContext,RouterContext}.{path,request.path}"
    source: remote
    sanitizes: [nosql, ssrf]

  - match: "{$ctx,koa.Context}.type="
    when:
      0: &not-html
        has_known_text: true
        not:
          contains: [html, svg]
    tags: NotHtml

  - match: "{$ctx,koa.Context}.set"
    when:
      0:
        equals: content-type
        ignore_case: true
      1: *not-html
    tags: NotHtml

  # Koa sends a string as HTML only if it starts with a tag, and an object as JSON.
  - match: "{$ctx,koa.Context,$ctx.response}.body="
    when:
      0:
        - starts_unknown: true
        - matches: ^\s*<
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

  - match: "{$ctx,koa.Context}.**.redirect"
    at: 0
    shallow: true
    sink: redirect

  # koa-send keeps the path inside its root.
  - match:
      - koa-send
      - "@koa.send.send"
    at: root
    shallow: true
    sink: path
