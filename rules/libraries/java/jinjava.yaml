# Checked against the source of Jinjava as of July 2026.
# Jinjava.
version: 1
language: java
models:
  - match: Jinjava.{render,renderForResult}
    shallow: true
    sink: template
