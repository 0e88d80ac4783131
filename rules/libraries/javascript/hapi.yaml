# Checked against @hapi/hapi 21.4 and @hapi/inert 7.1.
# hapi, with Inert for files.
version: 1
language: javascript
models:
  - match: "{hapi,$server}.**.route"
    does: call-handlers

  - match:
      - "{hapi,$server}.**.route.**.handler.$callback0"
      - hapi.**.ext.$callback0
    type: $request

  - match: "{hapi,$server}.**.route.**.handler.$callback1"
    type: ResponseToolkit

  - match: "{$request,$req,hapi.Request}.payload"
    source: remote

  - match: "{$h,ResponseToolkit}.**.redirect"
    shallow: true
    sink: redirect

  # A string is sent as HTML. Only text that has a tag is taken for one, since the type is often set afterwards.
  - match: "{$h,ResponseToolkit}.response"
    when:
      0:
        matches: <[a-zA-Z]
    shallow: true
    sink: xss

  # Inert keeps the path inside its folder unless it is told not to.
  - match: "{$h,ResponseToolkit}.file"
    when:
      confine:
        equals: false
    shallow: true
    sink: path
