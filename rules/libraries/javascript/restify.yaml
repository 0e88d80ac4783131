# Only the names were checked, against restify 11.1.
# Restify and Polka, whose requests have the members of Express's.
version: 1
language: javascript
models:
  - match: "{restify.createServer,polka}.**.{get,post,put,patch,del,delete,use,pre}.$callback0"
    type: $req

  - match: "{restify.createServer,polka}.**.{get,post,put,patch,del,delete,use,pre}.$callback1"
    type: RestifyResponse

  - match: $req.{getQuery,getPath}
    source: remote

  # Restify's send writes JSON, so only these write a page.
  - match: RestifyResponse.{sendRaw,write,end}
    at: [0, 1]
    shallow: true
    sink: xss

  - match: RestifyResponse.redirect
    at: [0, 1]
    shallow: true
    sink: redirect
