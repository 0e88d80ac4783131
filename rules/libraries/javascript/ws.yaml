# Only the names were checked, against ws 8.23.
# The WebSocket servers of ws and express-ws.
version: 1
language: javascript
models:
  - match: "{ws.Server,WebSocketServer,WebSocket.Server}.{on,once}.$callback0"
    when: &connection
      event_name:
        equals: connection
    type: AcceptedSocket

  - match: "{ws.Server,WebSocketServer,WebSocket.Server}.{on,once}.$callback1"
    when: *connection
    type: $req

  - match:
      - "{express,$app,$router,app,router}.**.ws.$callback0"
      - "{ws.Server,WebSocketServer}.handleUpgrade.$callback0"
    type: AcceptedSocket

  # A client, or a socket of which only the name or the type is known.
  - match: "{ws,$ws,WebSocket}.{on,once}.$callback0"
    when:
      event_name:
        equals: message
    source: open

  - match: "{ws,ws.WebSocket}.new"
    shallow: true
    sink: ssrf
    sanitizes: all
