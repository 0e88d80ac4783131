# Jinjava.
version: 1
language: java
models:
  - match: Jinjava.{render,renderForResult}
    shallow: true
    sink: template
