# jsoup, an HTML parser and sanitizer.
version: 1
language: java
models:
  - match: Jsoup.connect
    sink: ssrf

  - match: Jsoup.clean
    sanitizes: xss
