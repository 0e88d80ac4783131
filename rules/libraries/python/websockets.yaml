# Only the names were checked, against websockets 10.4.
# The websockets library. A client's messages are remote input, and a server's are another service's reply.
version: 1
language: python
models:
  - match: websockets.**.serve.$callback0
    type: websockets.ServerConnection

  - match:
      - websockets.**.{ServerConnection,WebSocketServerProtocol}.{recv,[]}
      - $websocket.recv
    source: remote

  - match: websockets.**.connect
    at: [0, uri]
    shallow: true
    sink: ssrf

  - match: websockets.**.connect.{recv,[]}
    does: clean
    source: open
