# Twig. Its render method, like that of other template engines, escapes the values that it is given.
version: 1
language: php
models:
  - match: "*.render"
    sanitizes: xss

  - match: "*.createTemplate"
    shallow: true
    sink: template
