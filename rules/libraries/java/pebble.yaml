# Checked against the source of Pebble as of August 2026.
# Pebble.
version: 1
language: java
models:
  - match: "*.getLiteralTemplate"
    sink: template
