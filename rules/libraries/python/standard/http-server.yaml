# Checked against Python 3.11.
# The servers of the standard library: http.server, cgi and WSGI.
version: 1
language: python
models:
  # A path starts with "/", so it cannot choose the host of a URL that it ends.
  - match: "*HTTPRequestHandler.{path,requestline}"
    source: remote
    sanitizes: nosql

  - match:
      - "*HTTPRequestHandler.{headers,rfile}"
      - cgi.{FieldStorage,parse,parse_multipart}
    source: remote

  # The name HtmlReply marks a handler that has announced HTML.
  - match: "*HTTPRequestHandler.send_header"
    when:
      0 keyword:
        equals: content-type
        ignore_case: true
      1 value:
        starts_with: text/html
    tags: HtmlReply

  - match: HtmlReply.wfile.write
    sink: xss

  # Where the content type is not seen, only text with a tag in it is taken to be HTML.
  - match: "*HTTPRequestHandler.wfile.write"
    when:
      0:
        matches: "<[a-zA-Z/!]"
    sink: xss

  - match: "*HTTPRequestHandler.send_header"
    when:
      0 keyword:
        equals: location
        ignore_case: true
    at: [1, value]
    shallow: true
    sink: redirect

  # send_header does not refuse line breaks.
  - match: "*HTTPRequestHandler.send_header"
    unless:
      0 keyword:
        equals: location
        ignore_case: true
    at: all
    shallow: true
    sink: header

  - match: "*HTTPRequestHandler.translate_path"
    sanitizes: path

  - match: "{$environ,$env,request.environ,$request.environ}.{[],get}"
    when:
      0:
        matches: '^(QUERY_STRING|PATH_INFO|REQUEST_URI|RAW_URI|CONTENT_TYPE|wsgi\.input|HTTP_(?!PROXY)\w+)$'
    source: remote
