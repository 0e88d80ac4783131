# Checked against Netty 4.1.
# Netty's HTTP and WebSocket codecs. Its handlers serve clients as well as servers, so only requests and frames count.
version: 1
language: java
models:
  - match:
      - "{FullHttpRequest,DefaultHttpRequest,DefaultFullHttpRequest,http.HttpRequest}.{uri,getUri}"
      - FullHttpRequest.content
      - TextWebSocketFrame.text
      - "{HttpPostRequestDecoder,HttpPostMultipartRequestDecoder}.{getBodyHttpData,getBodyHttpDatas}"
      - multipart.FileUpload.getFilename
    when: &netty
      file_imports:
        starts_with: io.netty
    source: remote

  - match: "{FullHttpRequest,http.HttpRequest}.headers"
    when: *netty
    source: remote
    sanitizes: header

  - match: QueryStringDecoder.decodeComponent
    at: 0
    does: decode

  - match: "{FullHttpResponse,DefaultFullHttpResponse,DefaultHttpResponse}.headers.{set,add}"
    when:
      0:
        mentions:
          matches: '(^|\.)location$'
          ignore_case: true
    at: 1
    sink: redirect
