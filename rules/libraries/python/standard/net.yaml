# Checked against Python 3.11.
# Sockets and the clients of protocols other than HTTP: socket, ipaddress, ftplib, smtplib and xmlrpc.
version: 1
language: python
models:
  - match:
      - ipaddress.IPv4*
      - socket.{inet_aton,inet_ntoa,inet_pton,inet_ntop}
    sanitizes: [sql, nosql, command, argument, code, template, ldap, xpath, path, xss, header]

  # An IPv6 address may end in "%" and a scope, which can hold any character but "/".
  - match: ipaddress.{ip_*,IPv6*}
    sanitizes: [nosql, argument, path]

  # A program that takes a host apart or looks it up usually does so to refuse internal addresses.
  - match:
      - ipaddress.ip_address
      - socket.{gethostbyname,getaddrinfo}
    guess: true
    at: [0, address, host]
    validates: ssrf

  - match:
      - socket.**.{recv,recvfrom}
      - "{Base,Stream,Datagram}RequestHandler.request.recv"
      - "{Stream,Datagram}RequestHandler.rfile"
      - asyncio.start_server.$callback0
    source: remote

  - match:
      - asyncio.StreamReader.{read,readline,readuntil,readexactly}
      - "{imaplib.IMAP4*,poplib.POP3*}.{fetch,uid,retr}"
      - ftplib.FTP*.{nlst,mlsd}
    source: open

  # The address is a pair of a host and a port.
  - match:
      - socket.create_connection
      - socket.socket.{connect,connect_ex}
    at: ["0[0]", "address[0]"]
    shallow: true
    sink: ssrf

  - match:
      - asyncio.open_connection
      - ftplib.{FTP,FTP_TLS}
      - smtplib.{SMTP,SMTP_SSL}
      - xmlrpc.client.ServerProxy
    at: [0, host, uri]
    shallow: true
    sink: ssrf

  # The sender of a message chose the names of its attachments.
  - match: email.**.get_filename
    source: open
