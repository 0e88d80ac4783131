# escape-string-regexp.
version: 1
language: javascript
models:
  - match: "**.escape-string-regexp"
    sanitizes: regex
