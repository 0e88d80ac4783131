# Groovy, MVEL and OGNL, which evaluate code from a string. Spring's own language is in spring.yaml.
version: 1
language: java
models:
  - match:
      - GroovyShell.{evaluate,parse}
      - MVEL.eval
      - Ognl.getValue
    sink: code
