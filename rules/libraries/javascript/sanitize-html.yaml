# Only the names were checked, against sanitize-html 2.17.
# sanitize-html.
version: 1
language: javascript
models:
  # With false in place of a list, everything is allowed.
  - match:
      - sanitize-html
      - sanitize-html.default
    unless:
      allowedTags allowedAttributes:
        equals: false
    sanitizes: xss
