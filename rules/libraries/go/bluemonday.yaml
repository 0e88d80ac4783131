# bluemonday, an HTML sanitizer.
version: 1
language: go
models:
  - match: bluemonday.**.Sanitize
    sanitizes: xss
