# Checked against dom4j 2.1.
# dom4j. What hardens its parser is in standard/xml.yaml.
version: 1
language: java
models:
  # SAXReader.createDefault returns a reader that ignores external entities.
  - match: SAXReader.read
    # A program extends such a class in order to set it up, so only the library's own class counts.
    when:
      receiver:
        is: library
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
