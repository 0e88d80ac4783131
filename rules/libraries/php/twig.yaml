# Only the names were checked, against Twig 3.5.
# Twig. Its render method, like that of other template engines, escapes the values that it is given.
version: 1
language: php
models:
  - match: "*.{render,renderBlock}"
    sanitizes: xss

  - match: "*.createTemplate"
    shallow: true
    sink: template

  - match: ArrayLoader.new
    sink: template

  # It marks text that is not to be escaped.
  - match: Markup.new
    shallow: true
    sink: xss
