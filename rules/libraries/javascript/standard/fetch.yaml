# The Fetch API, in browsers and on servers: fetch, Request and Response.
version: 1
language: javascript
models:
  - match:
      - fetch
      - "{global,globalThis}.fetch"
    # A browser's requests do not come from the server.
    unless:
      enclosing_annotations:
        contains: $use-client
    shallow: true
    sink: ssrf

  # The reply is the other server's, whatever the URL was built from.
  - match:
      - fetch
      - "{global,globalThis,window}.fetch"
    sanitizes: all
    type: FetchReply

  - match:
      - FetchReply.{json,text,formData}
      - FetchReply.headers.get
    source: open
    harmless_for: [nosql, regex, polynomial-pattern]

  # A request that the program makes is not one that it received.
  - match: Request.new
    at: 0
    does: same

  - match: Request.{json,text,formData,arrayBuffer,blob}
    source: remote

  # The path that was routed to the handler, once its address has been parsed.
  - match: "{Request,NextRequest}.url.pathname"
    source: remote
    sanitizes: [nosql, ssrf, redirect]

  - match: Response.redirect
    shallow: true
    sink: redirect

  # A string is sent as plain text, unless the headers say otherwise.
  - match: "{Response,NextResponse}.new"
    when:
      headers[content-type] headers[Content-Type]:
        contains: [html, svg]
    shallow: true
    sink: xss

  - match: "{Response,NextResponse}.new"
    at: headers[location] headers[Location]
    shallow: true
    sink: redirect

  - match:
      - Deno.serve.$callback0
      - Bun.serve.fetch.$callback0
    type: Request

  - match: Bun.serve
    does: call-handlers
