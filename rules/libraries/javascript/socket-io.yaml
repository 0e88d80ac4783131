# Only the names were checked, against socket.io 4.8.
# Socket.IO, whose events have names of the application's own.
version: 1
language: javascript
models:
  - match: "{socket.io,$io,io}.**.{on,once}.$callback0"
    when:
      event_name:
        equals: connection
    type: socket.io.Socket

  - match: socket.io.Socket.{on,once}.{$callback0,$callback1,$callback2}
    unless: &built-in-event
      event_name:
        one_of: [connect, connection, connect_error, disconnect, disconnecting, reconnect, error, close, end, timeout]
    source: remote

  - match: socket.io.Socket.handshake.{query,auth,headers,url}
    source: remote

  # A client hears from its own server, which often passes on what other visitors wrote.
  - match:
      - "{io,io.connect,socket,$socket}.{on,once}.{$callback0,$callback1}"
      - socket.io-client.**.{on,once}.{$callback0,$callback1}
    unless: *built-in-event
    source: open
