# Sockets, addresses, URLs and HTTP clients: socket, ipaddress, urllib and http.client.
version: 1
language: python
models:
  - match: ipaddress.*
    sanitizes: all

  - match: urllib.parse.{urlparse,urlsplit}
    unless:
      1:
        starts_unknown: true
    at: 0
    does: same

  - match: urllib.parse.{unquote,unquote_plus}
    at: 0
    does: decode

  - match: socket.**.{recv,recvfrom}
    source: remote

  - match:
      - urllib.request.{urlopen,urlretrieve,Request}
      - http.client.{HTTPConnection,HTTPSConnection}
    unless:
      receiver:
        from:
          ends_with:
            - .json
            - .headers
    at: [0, url]
    shallow: true
    sink: ssrf

  - match: "*.{netloc,hostname}"
    decides: [ssrf, redirect]

  - match: urllib.parse.{quote,quote_plus,urlencode}
    sanitizes: [xss, header, redirect, ssrf]
