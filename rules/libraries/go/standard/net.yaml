# Addresses and URLs: net and net/url.
version: 1
language: go
models:
  - match: net.ParseIP
    sanitizes: all

  - match: url.{Parse,ParseRequestURI}
    at: 0
    does: same

  - match: url.{QueryUnescape,PathUnescape}
    at: 0
    does: decode

  - match: net.Dial
    at: 1
    shallow: true
    sink: ssrf

  - match: "*.{Host,Hostname}"
    decides: [ssrf, redirect]

  - match: url.{QueryEscape,PathEscape}
    sanitizes: [xss, header, redirect, ssrf]
