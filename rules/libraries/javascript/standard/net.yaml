# URLs, fetch, and the clients of Node's http and https modules.
version: 1
language: javascript
models:
  # With a base URL that is not known, the result is more than the first argument.
  - match:
      - URL.new
      - url.parse
    unless:
      1:
        starts_unknown: true
    at: 0
    does: same

  - match: escape
    sanitizes: [xss, header]

  - match:
      - decodeURIComponent
      - decodeURI
      - unescape
    at: 0
    does: decode

  - match:
      - encodeURIComponent
      - querystring.{stringify,escape}
      - URLSearchParams.toString
    sanitizes: [xss, header, redirect, ssrf]

  - match: "*.{host,hostname,origin}"
    decides: [ssrf, redirect]

  # The reply is the other server's, whatever the URL was built from.
  - match:
      - fetch
      - "{http,https}.{get,post,request}"
    at: [0, url]
    shallow: true
    sink: ssrf
    sanitizes: all
