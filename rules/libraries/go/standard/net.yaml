# Checked against the standard library of Go 1.26.
# Addresses and URLs: net, net/netip and net/url.
version: 1
language: go
models:
  # An address has no character that could end a quotation or a word. That does not hold for netip.ParseAddr and
  # netip.ParseAddrPort, which keep any text after "%" as the zone.
  - match:
      - net.{ParseIP,ParseCIDR,ParseMAC}
      - netip.ParsePrefix
    sanitizes: [sql, nosql, command, argument, code, template, ldap, xpath, path, xss, header]

  - match: net.SplitHostPort
    results: 2

  - match: url.{Parse,ParseRequestURI}
    at: 0
    does: same

  - match: url.{QueryUnescape,PathUnescape}
    at: 0
    does: decode

  - match:
      - net.{Dial,DialTimeout,Dialer.Dial}
      - tls.Dial
    at: 1
    shallow: true
    sink: ssrf

  - match: net.Dialer.DialContext
    at: 2
    shallow: true
    sink: ssrf

  - match: net.{Listen,Listener}.Accept
    source: remote

  - match: "*.{Host,Hostname}"
    decides: [ssrf, redirect]

  - match:
      - url.{QueryEscape,PathEscape}
      - url.{Values,**.Query}.Encode
    sanitizes: [xss, header, redirect, ssrf, path]

  # A program that takes a host apart or looks it up usually does so to refuse internal addresses.
  - match:
      - net.{ParseIP,LookupIP,LookupHost}
      - netip.ParseAddr
      - net.{Resolver,DefaultResolver}.{LookupIP,LookupIPAddr,LookupNetIP,LookupHost}
    guess: true
    at: all
    validates: ssrf

  # The elements are added to the path and cannot change the host, so the result stands for the base.
  - match: url.JoinPath
    at: 0
    does: same

  - match: url.**.JoinPath
    when:
      receiver:
        constant: true
    sanitizes: [ssrf, redirect]
