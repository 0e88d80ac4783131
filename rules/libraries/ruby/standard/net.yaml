# URLs and HTTP: URI, CGI, Net::HTTP and open-uri.
version: 1
language: ruby
models:
  - match:
      - URI
      - URI.parse
    at: all
    does: same

  - match: CGI.{unescape,unescapeHTML}
    at: 0
    does: decode

  # The reply is the other server's, whatever the URL was built from.
  - match:
      - HTTP.{get,get_response,post,post_form,start,new}
      - URI.open
    shallow: true
    sink: ssrf
    sanitizes: all

  - match: "*.host"
    decides: [ssrf, redirect]

  - match:
      - CGI.escape
      - "*.{url_encode,encode_www_form_component}"
    sanitizes: [xss, header, redirect, ssrf]
