# Checked against Ruby 3.1.
# URLs, sockets and HTTP: URI, CGI, Socket, Net::HTTP and open-uri.
version: 1
language: ruby
models:
  - match:
      - URI
      - URI.parse
    at: all
    does: same

  - match:
      - CGI.{unescape,unescapeHTML}
      - URI.{decode_www_form_component,decode_uri_component}
      - Base64.{decode64,strict_decode64,urlsafe_decode64}
    at: 0
    does: decode

  - match: "*.{host,hostname}"
    decides: [ssrf, redirect]

  - match:
      - CGI.{escape,escapeURIComponent}
      - URI.{encode_www_form,encode_www_form_component,encode_uri_component}
    sanitizes: [xss, header, redirect, ssrf, path]

  - match: CGI.{params,[],cookies,query_string}
    source: remote

  - match:
      - "{TCPServer,TCPServer.open}.accept"
      - "*.mount_proc.$callback0"
    source: remote

  - match:
      - TCPSocket.{new,open}
      - Socket.tcp
      - Net.{FTP,SMTP}.{new,open,start}
      - Net.HTTP.{new,start}
    shallow: true
    sink: ssrf

  # On a connection, get and post take only a path.
  - match: Net.HTTP.{new,start}
    type: HttpConnection

  - match: Net.HTTP.start.$callback0
    type: HttpConnection

  - match: &fetch
      - Net.HTTP.{get,get_response,get_print,post,post_form,put}
      - URI.open
      - OpenURI.open_uri
    unless:
      receiver:
        from: HttpConnection
    shallow: true
    sink: ssrf

  - match: "{URI,URI.parse}.{open,read}"
    at: receiver
    shallow: true
    sink: ssrf

  # The reply is the other server's, whatever the URL was built from.
  - match: &send
      - Net.HTTP.{get,get_response,post,post_form,put}
      - HttpConnection.{get,post,put,patch,delete,head,request}
      - "{URI,URI.parse}.{open,read}"
      - OpenURI.open_uri
    sanitizes: all

  - match: *send
    source: open
    type: HttpReply

  # The name HttpReply marks the reply of any client. These members of it are numbers.
  - match: HttpReply.{code,status,content_length}
    sanitizes: all

  - match: IPAddr.new
    sanitizes: [sql, nosql, command, argument, code, template, ldap, xpath, path, xss, header]

  # A program that takes a host apart or looks it up usually does so to refuse internal addresses.
  - match:
      - IPAddr.new
      - Resolv.{getaddress,getaddresses}
      - Addrinfo.getaddrinfo
    guess: true
    at: 0
    validates: ssrf
