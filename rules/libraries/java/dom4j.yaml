# dom4j. What hardens its parser is in standard/xml.yaml.
version: 1
language: java
models:
  # SAXReader.createDefault returns a reader that ignores external entities.
  - match: SAXReader.read
    unless:
      receiver:
        mentions:
          - Hardened
          - createDefault
    sink: xxe

  - match:
      - "*.{selectNodes,selectSingleNode,selectObject,numberValueOf,createXPath}"
    shallow: true
    sink: xpath
