# Checked against OWASP Java HTML Sanitizer 20191001.1 and AntiSamy 1.5.
# OWASP Java HTML Sanitizer, and AntiSamy, which came before it.
version: 1
language: java
models:
  - match:
      - "{PolicyFactory,toFactory,Sanitizers.**}.sanitize"
      - "*.getCleanHTML"
    sanitizes: xss
