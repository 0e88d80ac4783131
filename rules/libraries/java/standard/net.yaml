# Sockets, URLs and the HTTP client: java.net.
version: 1
language: java
models:
  - match: URLDecoder.decode
    at: 0
    does: decode

  - match:
      - Socket.getInputStream
      - "{ServerSocket,URL}.**.{getInputStream,openStream}"
    source: remote

  - match: "{URL,URI}.**.{openConnection,openStream,getContent}"
    at: receiver
    sink: ssrf

  - match:
      - HttpRequest.**.{newBuilder,uri}
      - Socket.new
    sink: ssrf

  - match: "*.getHost"
    decides: [ssrf, redirect]

  # With a single argument, a URL stands for its text.
  - match: "{URL,URI}.{new,create}"
    unless:
      1:
        empty: false
    at: 0
    does: same

  - match: URLEncoder.encode
    sanitizes: [xss, header, redirect, ssrf, path]
