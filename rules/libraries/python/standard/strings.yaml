# Checked against Python 3.11.
# Strings and their encodings: str, io, base64, html and json.
version: 1
language: python
models:
  - match: "*.{isdigit,isalnum,isalpha,isdecimal,isnumeric,isidentifier}"
    safe_if_true: all

  - match: "*.startswith"
    does: starts-with

  - match: "*.endswith"
    does: ends-with

  - match: "*.upper"
    does: upper

  - match: "*.lower"
    does: lower

  - match: "*.strip"
    does: trim

  - match: "*.format"
    does: format

  - match: str
    at: 0
    does: same

  # The functions of these modules have the same names as the methods of a string.
  - match: "*.{__enter__,encode,decode}"
    unless:
      receiver:
        type:
          starts_with:
            - base64
            - codecs
            - jwt
    does: same

  - match: io.{StringIO,BytesIO}.{write,writelines}
    does: store

  - match:
      - html.unescape
      - base64.*decode
      - bytes.fromhex
    at: 0
    does: decode

  - match: html.escape
    unless:
      1 quote:
        equals: false
    sanitizes: xss

  - match: xml.sax.saxutils.quoteattr
    sanitizes: xss

  # These escape quotes only if a second argument asks for it.
  - match:
      - cgi.escape
      - xml.sax.saxutils.escape
    when:
      1 quote entities:
        - equals: true
        - is: map
    sanitizes: xss

  - match: "{html,cgi,xml.sax.saxutils}.escape"
    guard: removes-tags

  - match: json.dumps
    guard: writes-json

  # A string cannot be a query operator, as a dictionary can.
  - match:
      - str
      - "*.{strip,lower,upper}"
    sanitizes: nosql

  - match: "*.{replace,lstrip,rstrip,expandtabs,removesuffix}"
    does: edit-text

  - match:
      - textwrap.{dedent,indent}
      - inspect.cleandoc
    at: 0
    does: edit-text

  - match: "*.format_map"
    does: format
