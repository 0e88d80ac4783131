# JDOM. What else hardens its parser is in standard/xml.yaml.
version: 1
language: java
models:
  - match: SAXBuilder.setExpandEntities
    when:
      0:
        equals: false
    tags: Hardened

  - match: SAXBuilder.build
    unless:
      receiver:
        mentions: Hardened
    sink: xxe

  - match: XPathFactory.instance.compile
    shallow: true
    sink: xpath
