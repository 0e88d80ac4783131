# SimpleXML and DOM.
version: 1
language: php
models:
  - match:
      - "*.xpath"
      - DOMXPath.{query,evaluate}
    shallow: true
    sink: xpath

  # Despite its name, LIBXML_NOENT turns the substitution of entities on.
  - match:
      - simplexml_load_string
      - "*.loadXML"
    when:
      1 2:
        mentions: LIBXML_NOENT
    sink: xxe
