# Only the names were checked, against hono 4.13.
# Hono.
version: 1
language: javascript
models:
  - match: "{Hono,OpenAPIHono}.**.{get,post,put,patch,delete,all,on,use,openapi}.$callback0"
    type: hono.Context

  - match: "{hono.Context,$c}.req.{json,parseBody,formData,text,raw}"
    source: remote

  # These are strings, or have passed a schema, so they cannot hold the operators of a query.
  - match: "{hono.Context,$c}.req.{query,queries,param,header,valid}"
    source: remote
    sanitizes: nosql

  - match: hono.cookie.getCookie
    source: remote
    sanitizes: nosql

  - match:
      - hono.Context.html
      - hono.html.raw
    shallow: true
    sink: xss

  # The tagged template escapes its values.
  - match: hono.html.html
    sanitizes: xss

  - match: "{hono.Context,$c}.redirect"
    shallow: true
    sink: redirect
