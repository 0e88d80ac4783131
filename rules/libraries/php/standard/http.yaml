# Checked against the PHP manual and PHP 8.2.
# The request, the response and the session.
version: 1
language: php
models:
  - match:
      - $_GET
      - $_POST
      - $_REQUEST
      - $_COOKIE
      - filter_input
      - filter_input_array
      - getallheaders
      - apache_request_headers
    source: remote

  # The client chooses only these parts of an upload's description.
  - match: $_FILES.[]
    when:
      0:
        one_of:
          - name
          - full_path
          - type
    source: remote

  # A server variable is input only where the client supplies it.
  - match: $_SERVER.[]
    when:
      0:
        starts_with:
          - HTTP_
          - QUERY_STRING
          - REQUEST_URI
          - PHP_SELF
          - PATH_INFO
          - ORIG_PATH_INFO
          - PHP_AUTH_
          - CONTENT_TYPE
    source: remote

  # A browser encodes markup in an address, so it is harmless in a page until it is decoded.
  - match: $_SERVER.[]
    when:
      0:
        one_of: [REQUEST_URI, QUERY_STRING]
    sanitizes: xss

  - match: parse_str
    at: 0
    does: decode

  # A sender chooses the host of their own request, but not that of another visitor's.
  - match: $_SERVER.[]
    when:
      0:
        equals: HTTP_HOST
    sanitizes: [xss, redirect]

  - match:
      - echo
      - printf
      - vprintf
      - var_dump
      - exit
      - die
    at: all
    sink: xss

  # With true as their second argument, these return the text and print nothing.
  - match:
      - print_r
      - var_export
    unless:
      1 return:
        equals: true
    sink: xss

  # Input comes directly after "Location:", or after a scheme, so it chooses the host.
  - match: header
    when:
      0:
        constant: false
        known_start:
          matches: '^(location:\s*(https?:/?/?)?|refresh:.*url=)$'
          ignore_case: true
    sink: redirect

  # Input comes first, so it chooses the header's name.
  - match: header
    when:
      0:
        starts_unknown: true
    sink: header

  - match: $_SESSION.[]=
    at: 0
    sink: session

  - match: $_SESSION.[]=
    does: keep

  - match: $_SESSION.[]
    does: recall

  - match: setcookie
    when:
      5 secure:
        equals: false
    reports: cookie-without-secure

  - match: setcookie
    when:
      6 httponly:
        equals: false
    reports: cookie-without-httponly
