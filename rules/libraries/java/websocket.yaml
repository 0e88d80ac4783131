# Checked against Java WebSocket API 1.1.
# Jakarta WebSocket, and the endpoints of Jetty and of the Java-WebSocket library.
version: 1
language: java
models:
  - match:
      - "@.**.{OnMessage,OnWebSocketMessage,OnTextMessage,OnBinaryMessage}.$parameter"
      - "{WebSocketServer,Whole,Partial}.onMessage.$parameter"
      - "{WebSocketAdapter,WebSocketListener}.{onWebSocketText,onWebSocketBinary}.$parameter"
    unless:
      parameter_type:
        ends_with:
          - Session
          - WebSocket
          - Connection
    source: remote

  - match:
      - Session.{getPathParameters,getQueryString}
      - HandshakeRequest.{getParameterMap,getHeaders,getQueryString}
    source: remote
