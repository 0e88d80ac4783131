# Sockets, HTTP clients, URLs and the encoders of System.Net and System.Web.
version: 1
language: csharp
models:
  # With a second argument that is not known, the result is more than the first one.
  - match: Uri.new
    unless:
      1:
        starts_unknown: true
    at: 0
    does: same

  - match: "*.{UrlDecode,HtmlDecode,UnescapeDataString}"
    at: 0
    does: decode

  - match:
      - "{TcpClient,AcceptTcpClient,AcceptTcpClientAsync}.GetStream"
      - WebClient.{OpenRead,DownloadString,DownloadData}
    source: remote

  - match:
      - "{HttpClient,CreateClient}.{Get*Async,PostAsync,PutAsync,DeleteAsync,PostAsJsonAsync}"
      - WebRequest.Create*
      - WebClient.{Download*,OpenRead,Upload*}
    shallow: true
    sink: ssrf

  - match: HttpRequestMessage.new
    at: 1
    shallow: true
    sink: ssrf

  - match: "*.{Host,DnsSafeHost}"
    decides: [ssrf, redirect]

  - match:
      - "*.{UrlEncode,EscapeDataString,UrlPathEncode}"
      - UrlEncoder.**.Encode
    sanitizes: [xss, header, redirect, ssrf]

  - match:
      - "*.{HtmlEncode,HtmlAttributeEncode,JavaScriptStringEncode}"
      - HtmlEncoder.**.Encode
    sanitizes: xss

  # The reply is the other server's, whatever the URL was built from.
  - match: "{HttpClient,CreateClient}.*Async"
    unless:
      receiver:
        type:
          ends_with: Request
    sanitizes: all
