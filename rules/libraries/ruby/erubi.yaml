# Erubi, a template engine.
version: 1
language: ruby
models:
  - match: Erubi.Engine.new
    sink: template
