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
      - getallheaders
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
    source: remote

  - match:
      - echo
      - printf
      - vprintf
      - print_r
      - exit
      - die
    at: all
    sink: xss

  # Pages are often built in a variable that another file prints. So input that is joined to text after a tag counts.
  - match: $text
    when:
      1:
        matches: '</?[a-zA-Z][a-zA-Z0-9]*(\s[^<>]*|\s*/?>[^<>]*)$'
    sink: xss

  # Input comes directly after "Location:", so it chooses the host.
  - match: header
    when:
      0:
        constant: false
        known_start:
          matches: '^location:\s*$'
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
