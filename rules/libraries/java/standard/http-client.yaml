# Checked against the source of JDK 25.
# The JDK's HTTP client: java.net.http.
version: 1
language: java
models:
  - match:
      - HttpRequest.**.{newBuilder,uri}
      - newWebSocketBuilder.**.buildAsync
    shallow: true
    sink: ssrf

  - match: BodyHandlers.{ofFile,ofFileDownload}
    sink: path

  - match: BodyPublishers.ofFile
    sink: path

  # The reply is the other server's, whatever the request was built from.
  - match: "{HttpClient,newHttpClient}.**.{send,sendAsync}"
    does: clean
    source: open

  - match: "{send,HttpResponse}.statusCode"
    does: clean
