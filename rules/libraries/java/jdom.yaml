# Checked against JDOM 2.0.6.
# JDOM. What else hardens its parser is in standard/xml.yaml.
version: 1
language: java
models:
  # This turns off general entities, and leaves parameter entities on.
  - match: SAXBuilder.setExpandEntities
    when:
      0: &off
        equals: false
    tags: OneEntityKindOff

  - match: SAXBuilder.setExpandEntities
    when:
      0: *off
      receiver:
        mentions: OneEntityKindOff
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
