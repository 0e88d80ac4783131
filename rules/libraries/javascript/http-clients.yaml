# Axios, Got, Needle, node-fetch, Request and SuperAgent. The reply is the other server's, whatever the URL was built
# from.
version: 1
language: javascript
models:
  - match:
      - node-fetch
      - axios
      - got
      - request
      - needle
      - "{axios,got,superagent,needle}.**.{get,post,put,patch,delete,head}"
      - request.{get,post,request}
    at: [0, url]
    shallow: true
    sink: ssrf
    sanitizes: all
