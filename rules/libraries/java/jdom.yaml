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
    # A program extends such a class in order to set it up, so only the library's own class counts.
    when:
      receiver:
        is: library
    unless:
      receiver:
        mentions: Hardened
    sink: xxe

  - match: XPathFactory.instance.compile
    shallow: true
    sink: xpath
