# Only the names were checked, against undici 7.30.
# Undici, and the packages that provide fetch. The reply is the other server's, whatever the URL was built from.
version: 1
language: javascript
models:
  - match:
      - undici.{fetch,request,stream,pipeline,connect,upgrade}
      - undici.{Client,Pool}.new
      - "{node-fetch,cross-fetch,isomorphic-fetch,isomorphic-unfetch,make-fetch-happen}"
      - "{node-fetch,cross-fetch}.{default,fetch}"
      - ofetch.{ofetch,$fetch}
      - $fetch
    shallow: true
    sink: ssrf
    sanitizes: all
    type: FetchReply

  - match: FetchReply.body.{json,text}
    source: open
    harmless_for: [nosql, regex, polynomial-pattern]
