# Only the names were checked, against Node.js 20.
# Strings.
version: 1
language: javascript
models:
  - match: "*.length"
    does: size

  - match: "*.{includes,has}"
    does: contains

  - match: "*.indexOf"
    does: index-of

  - match: "*.startsWith"
    does: starts-with

  - match: "*.endsWith"
    does: ends-with

  - match: "*.charAt"
    does: char-at

  - match: "*.{substring,slice}"
    does: substring

  - match: "*.toUpperCase"
    does: upper

  - match: "*.toLowerCase"
    does: lower

  - match: "*.trim"
    does: trim

  - match: util.format
    at: all
    does: format

  - match: String
    unless:
      1:
        starts_unknown: true
    at: 0
    does: same

  # With an argument, it converts to another base or encoding.
  - match: "*.toString"
    unless:
      0:
        empty: false
    does: same

  # A string cannot be a query operator, as an object can.
  - match:
      - String
      - "*.{toString,trim,toLowerCase,toUpperCase,replace,split}"
    sanitizes: nosql

  - match: JSON.stringify
    guard: writes-json

  # Text that could not be a query operator can become one. A round trip only makes a copy.
  - match: JSON.parse
    unless:
      0:
        from: JSON.stringify
    at: 0
    does: decode

  - match: "{,window.}atob"
    at: 0
    does: decode

  - match: "*.{replace,replaceAll,trimStart,trimEnd,trimLeft,trimRight,normalize,padEnd,concat}"
    does: edit-text
