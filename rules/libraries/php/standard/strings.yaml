# Checked against the PHP manual and PHP 8.2.
# Strings and their encodings.
version: 1
language: php
models:
  - match:
      - strlen
      - count
      - sizeof
    at: 0
    does: size

  - match: empty
    at: 0
    does: is-empty

  - match: str_contains
    at: all
    does: contains

  - match: strtoupper
    at: 0
    does: upper

  - match: strtolower
    at: 0
    does: lower

  - match: trim
    at: all
    does: trim

  - match:
      - sprintf
      - vsprintf
    at: all
    does: format

  - match:
      - (string)
      - strval
    at: 0
    does: same

  - match:
      - urldecode
      - rawurldecode
      - html_entity_decode
      - htmlspecialchars_decode
      - stripslashes
      - stripcslashes
      - base64_decode
      - hex2bin
      - json_decode
    at: 0
    does: decode

  - match: parse_str
    at: 1
    does: fill

  - match:
      - htmlspecialchars
      - htmlentities
    unless:
      1 flags:
        mentions: ENT_NOQUOTES
    sanitizes: xss

  - match:
      - htmlspecialchars
      - htmlentities
    guard: removes-tags

  # It escapes "/", so its text cannot end a script element.
  - match: json_encode
    sanitizes: xss

  - match: filter_{var,input}
    when:
      1 2:
        mentions:
          - FILTER_SANITIZE_SPECIAL_CHARS
          - FILTER_SANITIZE_FULL_SPECIAL_CHARS
          - FILTER_SANITIZE_ENCODED
    sanitizes: xss

  # A tag that is allowed keeps its attributes, and so its event handlers.
  - match: strip_tags
    unless:
      1 allowed_tags:
        is: given
        not: ["", "null"]
    guard: removes-tags

  - match:
      - urlencode
      - rawurlencode
      - http_build_query
    sanitizes: [xss, header, redirect, ssrf, path, include]

  - match:
      - str_replace
      - str_ireplace
      - preg_replace
    at: 2
    does: edit-text

  - match:
      - ltrim
      - rtrim
      - strtr
    at: 0
    does: edit-text
