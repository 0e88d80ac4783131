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

  # Without ".." or a separator, a path cannot climb out of its folder.
  - match:
      - str_contains
      - strpos
      - stripos
    when:
      1:
        one_of:
          - ..
          - ../
          - '..\'
          - /
    at: 0
    safe_if_false: [path, include]

  - match: str_contains
    at: all
    does: contains

  # A path stays in the folder that it starts with, but only once its ".." segments are resolved.
  - match: str_starts_with
    at: 0
    requires: dot-segments
    safe_if_true: [path, include]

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
