# Only the names were checked, against got 14.6 and ky 1.14.
# Got and Ky. The reply is the other server's, whatever the URL was built from.
version: 1
language: javascript
models:
  - match:
      - got
      - ky
      - got.{got,default}
      - "{got,got.extend,got.default,ky,ky.create,ky.extend}.{get,post,put,patch,delete,head,stream,paginate}"
      - "{got,ky}.{create,extend}"
    at: [0, url, prefixUrl]
    shallow: true
    sink: ssrf
    sanitizes: all
    type: GotReply

  - match: GotReply.{body,json,text}
    source: open
    harmless_for: [nosql, regex, polynomial-pattern]
