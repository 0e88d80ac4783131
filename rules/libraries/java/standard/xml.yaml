# XML parsers and XPath, with dom4j and JDOM, which are set up in the same way.
version: 1
language: java
models:
  - match:
      - "{XPath,newXPath}.{evaluate,compile}"
      - "*.{selectNodes,selectSingleNode}"
    sink: xpath

  # A parser resolves external entities unless it is told not to. The name Hardened links the next three models.
  - match: "*.setFeature"
    when:
      0:
        mentions:
          - disallow-doctype-decl
          - secure-processing
          - SECURE_PROCESSING
      1:
        equals: true
    tags: Hardened

  - match: "*.{setFeature,setProperty,setAttribute}"
    when:
      0:
        mentions:
          matches: external.general|SUPPORTING_EXTERNAL|SUPPORT_DTD|ACCESS_EXTERNAL_DTD
          ignore_case: true
      1:
        - equals: false
        - empty: true
        - mentions: "FALSE"
    tags: Hardened

  - match:
      - "{DocumentBuilder,newDocumentBuilder,SAXParser,newSAXParser,XMLReader}.parse"
      - SAXReader.read
      - SAXBuilder.build
      - "*.createXML{Stream,Event}Reader"
    unless:
      receiver:
        mentions: Hardened
    sink: xxe
