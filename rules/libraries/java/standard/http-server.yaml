# Checked against the source of JDK 25.
# The JDK's HTTP server: com.sun.net.httpserver.
version: 1
language: java
models:
  - match: "*.createContext.$callback0"
    type: HttpExchange

  - match: "{HttpExchange,HttpsExchange}.{getRequestURI,getRequestHeaders,getRequestBody}"
    source: remote

  # The server sets no content type of its own, so a browser takes a body that has a tag for HTML.
  - match: "{HttpExchange,HttpsExchange}.getResponseBody.write"
    when:
      0:
        matches: '<\w'
    sink: xss

  # Bytes that are written to a response are judged by the text that they encode.
  - match: "*.getBytes"
    when:
      receiver:
        matches: '<\w'
    does: same
