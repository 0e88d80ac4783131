# Checked against gorilla/websocket 1.5, nhooyr.io/websocket 1.8 and x/net 0.7.
# The packages named websocket: gorilla's, coder's and the one in x/net.
version: 1
language: go
models:
  # The message is the second result.
  - match:
      - websocket.{Conn,Upgrader.Upgrade,Upgrade}.{ReadMessage,NextReader}
      - "{coder,nhooyr.io}.websocket.{Conn,Accept}.{Read,Reader}"
    source: remote
    results: 2

  - match: websocket.{Conn,Upgrader.Upgrade,Upgrade}.ReadJSON
    source: remote
    does: fill

  - match: websocket.{Message,JSON}.Receive
    source: remote
    at: 1
    does: fill

  - match: wsjson.Read
    source: remote
    at: 2
    does: fill

  - match: websocket.{Dialer,DefaultDialer}.Dial
    shallow: true
    sink: ssrf

  - match:
      - websocket.{Dialer,DefaultDialer}.DialContext
      - "{coder,nhooyr.io}.websocket.Dial"
    at: 1
    shallow: true
    sink: ssrf
