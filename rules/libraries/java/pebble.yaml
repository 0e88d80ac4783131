# Pebble.
version: 1
language: java
models:
  - match: "*.getLiteralTemplate"
    sink: template
