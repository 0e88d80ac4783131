# Checked against Commons Digester 1.8.
# Apache Commons Digester. What hardens its parser is in standard/xml.yaml.
version: 1
language: java
models:
  - match: "{Digester,newDigester}.parse"
    unless:
      receiver:
        mentions: Hardened
    sink: xxe
