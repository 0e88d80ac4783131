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
      - base64_decode
    at: 0
    does: decode

  - match: parse_str
    at: 1
    does: fill

  - match:
      - htmlspecialchars
      - htmlentities
      - strip_tags
      - json_encode
    sanitizes: xss

  - match:
      - urlencode
      - rawurlencode
      - http_build_query
    sanitizes: [xss, header, redirect, ssrf]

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
