# OWASP Java Encoder, OWASP Java HTML Sanitizer, and the HTML escaper of Guava.
version: 1
language: java
models:
  - match:
      - Encode.for*
      - PolicyFactory.sanitize
      - htmlEscaper.escape
    sanitizes: xss
