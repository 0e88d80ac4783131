# Only the names were checked, against Erubi 1.9.
# Erubi and Erubis, whose templates hold Ruby.
version: 1
language: ruby
models:
  - match:
      - Erubi.Engine.new
      - Erubis.Eruby.new
    shallow: true
    sink: template

  - match: Erubi.h
    sanitizes: xss
