# OWASP Java HTML Sanitizer, and AntiSamy, which came before it.
version: 1
language: java
models:
  - match:
      - "{PolicyFactory,toFactory,Sanitizers.**}.sanitize"
      - "*.getCleanHTML"
    sanitizes: xss
