# Checked against Node.js 20.
# Node's net, tls and dgram modules, and the lines that readline takes from a socket.
version: 1
language: javascript
models:
  - match: "{net,tls}.createServer.$callback0"
    type: AcceptedSocket

  - match: "{net,tls}.{createServer,Server}.{on,once}.$callback0"
    when:
      event_name:
        one_of: [connection, secureConnection]
    type: AcceptedSocket

  - match:
      - AcceptedSocket.**.{on,once,addListener}.$callback0
      - dgram.createSocket.{on,once}.$callback0
    when:
      event_name:
        one_of: [data, line, message]
    source: remote

  - match:
      - AcceptedSocket.read
      - dgram.createSocket.$callback0
    source: remote

  - match: readline.createInterface
    when:
      input:
        from: AcceptedSocket
    type: AcceptedSocket

  # A socket that the program opened itself, or one of which only the type or the name is known.
  - match:
      - "{net,tls}.{connect,createConnection}.{on,once}.$callback0"
      - "{*Socket,*socket}.{on,once}.$callback0"
    when:
      event_name:
        equals: data
    source: open

  # The host follows the port, or is an option.
  - match:
      - "{net,tls}.{connect,createConnection}"
      - "{net,tls}.{Socket,TLSSocket}.connect"
    at: [1, host, path]
    shallow: true
    sink: ssrf
    sanitizes: all

  - match: net.{isIP,isIPv4,isIPv6}
    at: 0
    safe_if_true: [command, argument, sql, path, xss, code]
