# Checked against the source of JDK 25.
# Sockets and URLs: java.net.
version: 1
language: java
models:
  - match: URLDecoder.decode
    at: 0
    does: decode

  - match: URLEncoder.encode
    sanitizes: [xss, header, redirect, ssrf, path]

  - match:
      - "{Socket,SSLSocket}.getInputStream"
      - "{ServerSocket,SSLServerSocket}.accept.getInputStream"
      - DatagramPacket.getData
    unless:
      receiver:
        mentions: OutgoingSocket
    source: remote

  # What comes over a connection that the program has opened is another service's reply.
  - match:
      - Socket.new
      - "{SocketFactory,SSLSocketFactory}.**.createSocket"
    sanitizes: all
    type: OutgoingSocket

  - match: OutgoingSocket.getInputStream
    source: open

  - match: "{URL,URI,toURL}.**.{openConnection,openStream}"
    at: receiver
    sink: ssrf

  - match: "{URL,toURL}.getContent"
    at: receiver
    sink: ssrf

  - match:
      - Socket.new
      - "{SocketFactory,SSLSocketFactory}.**.createSocket"
      - "{Socket,SocketChannel}.connect"
      - SocketChannel.open
    sink: ssrf

  - match: "{URL,URI,toURL}.**.{openConnection,openStream}"
    sanitizes: all

  # The reply of another server. The URL of a resource or a file is read in the same way, but is the program's own.
  - match:
      - "{URL,toURL}.openStream"
      - "{URLConnection,HttpURLConnection,HttpsURLConnection,openConnection}.{getInputStream,getErrorStream}"
      - "{URLConnection,HttpURLConnection,HttpsURLConnection,openConnection}.getHeaderField"
    unless:
      receiver:
        mentions:
          - getResource
          - File.
          - Path
    source: open

  - match: "*.getHost"
    decides: [ssrf, redirect]

  # With a single argument, a URL stands for its text.
  - match: "{URL,URI}.{new,create}"
    unless:
      1:
        is: given
    at: 0
    does: same

  - match: "{URL,URI}.**.{toURL,toURI}"
    does: same

  # A URL that is made from its parts, of which the second is the host.
  - match: "{URL,URI}.new"
    when:
      1:
        constant: true
        not:
          equals: "null"
      2:
        is: given
    # With seven parts, the second is the name of a user.
    unless:
      6:
        is: given
    sanitizes: [ssrf, redirect]

  # The text of an address has only digits and punctuation.
  - match: "*.getHostAddress"
    sanitizes: [sql, command, argument, code, path, xss, ldap, xpath, header]
