# Only the names were checked, against he 1.2.
# he, which encodes and decodes the entities of HTML.
version: 1
language: javascript
models:
  - match: he.**.{escape,encode}
    unless:
      allowUnsafeSymbols:
        equals: true
    sanitizes: xss

  - match: he.**.{decode,unescape}
    at: 0
    does: decode
