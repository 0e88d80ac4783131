# Koa, whose context is known by its usual name, ctx.
version: 1
language: javascript
models:
  - match:
      - $ctx.{query,params,querystring}
      - $ctx.request.{body,query,headers}
    source: remote

  # An object is sent as JSON, and a response that was given a content type is not taken for HTML.
  - match: $ctx.body=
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

  - match: $ctx.**.{redirect,location}
    at: all
    shallow: true
    sink: redirect
