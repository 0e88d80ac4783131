# Checked against escape-string-regexp 5.0.
# escape-string-regexp.
version: 1
language: javascript
models:
  - match: "**.escape-string-regexp"
    sanitizes: regex
