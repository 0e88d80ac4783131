# URLs and HTTP clients: urllib and http.client.
version: 1
language: python
models:
  - match: urllib.parse.{urlparse,urlsplit}
    at: [0, url]
    does: same

  - match: urllib.parse.{unquote,unquote_plus}
    at: [0, string]
    does: decode

  - match: "*.{netloc,hostname}"
    decides: [ssrf, redirect]

  # quote leaves "/" as it is, but not the ":" of a scheme.
  - match: urllib.parse.quote
    sanitizes: [xss, header, ssrf, redirect, nosql]

  - match: urllib.parse.{quote_plus,urlencode}
    sanitizes: [xss, header, ssrf, redirect, nosql, path, command, sql-quotes]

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
