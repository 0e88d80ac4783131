# Checked against the API reference of .NET 10.
# Sockets, URLs, WebClient and the encoders of System.Net and System.Web.
version: 1
language: csharp
models:
  # A second argument is either a kind of URL, or a URL to resolve against the first.
  - match: Uri.new
    unless:
      1:
        is: given
    at: 0
    does: same

  - match: Uri.new
    when:
      1:
        mentions: UriKind
    at: 0
    does: same

  - match: "*.{UrlDecode,HtmlDecode,UnescapeDataString}"
    at: 0
    does: decode

  - match:
      - "{TcpClient,AcceptTcpClient,AcceptTcpClientAsync}.GetStream"
      - UdpClient.{Receive,ReceiveAsync}
      - "{Socket,Accept,AcceptAsync}.{Receive,ReceiveAsync}"
      - "{WebSocket,AcceptWebSocketAsync}.ReceiveAsync"
    unless:
      receiver:
        mentions: OutgoingSocket
    source: remote

  # What comes over a connection that the program has opened is another service's reply.
  - match: TcpClient.new
    sanitizes: all
    type: OutgoingSocket

  - match: "{TcpClient,Socket}.{Connect,ConnectAsync}"
    tags: OutgoingSocket

  - match:
      - OutgoingSocket.{GetStream,Receive,ReceiveAsync}
      - ClientWebSocket.ReceiveAsync
    source: open

  - match:
      - "{WebRequest,HttpWebRequest}.{Create,CreateHttp}"
      - WebClient.{DownloadString,DownloadData,DownloadFile,OpenRead,OpenWrite}{,Async,TaskAsync}
      - WebClient.{UploadString,UploadData,UploadFile,UploadValues}{,Async,TaskAsync}
      - TcpClient.{new,Connect,ConnectAsync}
      - ClientWebSocket.ConnectAsync
    at: [0, address, requestUri, requestUriString, hostname, host, uri]
    shallow: true
    sink: ssrf

  - match: WebClient.{DownloadFile,UploadFile}{,Async,TaskAsync}
    at: [1, fileName]
    shallow: true
    sink: path

  # The HTTP method may come before the file.
  - match: WebClient.UploadFile{,Async,TaskAsync}
    at: 2
    shallow: true
    sink: path

  # The reply is the other server's, whatever the URL was built from.
  - match:
      - WebClient.{DownloadString,DownloadData,OpenRead,UploadString,UploadData,UploadValues}{,TaskAsync}
      - "*.GetResponseStream"
    does: clean
    source: open

  - match: "*.{Host,DnsSafeHost,IdnHost}"
    decides: [ssrf, redirect]

  # UrlPathEncode is left out, since it encodes only spaces and characters outside ASCII.
  - match: "*.UrlEncode"
    sanitizes: [xss, header, redirect, ssrf]

  # Slashes are encoded too.
  - match:
      - "*.EscapeDataString"
      - UrlEncoder.**.Encode
    sanitizes: [xss, header, redirect, ssrf, path]

  - match:
      - "*.{HtmlEncode,HtmlAttributeEncode,JavaScriptStringEncode,JavaScriptEncode,GetSafeHtmlFragment}"
      - "{HtmlEncoder,JavaScriptEncoder}.**.Encode"
    sanitizes: xss
