# Checked against Python 3.11.
# URLs and HTTP clients: urllib and http.client.
version: 1
language: python
models:
  - match: urllib.parse.{urlparse,urlsplit}
    at: [0, url]
    does: same

  - match: urllib.parse.{unquote,unquote_plus,unquote_to_bytes}
    at: [0, string]
    does: decode

  - match: "*.{netloc,hostname}"
    decides: [ssrf, redirect]

  # These encode every special character but those in the argument "safe". Requests and Django export quote again.
  - match: &quote
      - urllib.parse.quote
      - requests.utils.quote
      - django.**.urlquote
    sanitizes: [xss, header, nosql]

  - match: *quote
    unless:
      1 safe:
        contains: ":"
    sanitizes: ssrf

  # By default quote keeps "/", and a browser takes "//host" for another site.
  - match: *quote
    when:
      1 safe:
        not:
          contains: /
    sanitizes: [redirect, path]

  - match: urllib.parse.{quote_plus,urlencode}
    sanitizes: [xss, header, nosql, command, sql-quotes]

  - match: urllib.parse.{quote_plus,urlencode}
    unless:
      1 safe:
        contains: /
    sanitizes: [ssrf, redirect, path]

  - match:
      - "{urllib.request,urllib2,urllib}.{urlopen,urlretrieve,Request}"
      - urllib.request.{build_opener,OpenerDirector}.open
      - http.client.{HTTPConnection,HTTPSConnection}
    at: [0, url, fullurl, host]
    shallow: true
    sink: ssrf

  - match: "{urllib.request,urllib}.urlretrieve"
    at: [1, filename]
    shallow: true
    sink: path

  # A request's URL is judged where the request is built, and its data and headers do not choose the host.
  - match: "{urllib.request,urllib2}.Request"
    sanitizes: ssrf

  # The reply is the other server's, whatever the URL was built from.
  - match: &send
      - "{urllib.request,urllib2,urllib}.urlopen"
      - urllib.request.{build_opener,OpenerDirector}.open
      - http.client.**.getresponse
    sanitizes: all

  - match: *send
    source: open
    type: FileObject

  - match: "{urllib.request,urllib}.urlretrieve"
    sanitizes: all
