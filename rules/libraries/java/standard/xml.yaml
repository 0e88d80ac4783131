# Checked against the source of JDK 25.
# The XML parsers of JAXP, with XPath, XSLT and schemas. The models that harden a parser also serve dom4j and JDOM,
# which are set up in the same way.
version: 1
language: java
models:
  - match:
      - "{XPath,newXPath}.{evaluate,evaluateExpression,compile}"
      - XPathAPI.{eval,selectNodeList,selectNodeIterator}
    shallow: true
    sink: xpath

  # What an expression selects is the document's.
  - match: "{XPath,newXPath}.compile"
    sanitizes: all

  # A parser resolves external entities unless it is told not to. The name Hardened marks one that has been told.
  - match: "*.setFeature"
    when:
      0:
        mentions:
          - disallow-doctype-decl
          - secure-processing
          - SECURE_PROCESSING
      1:
        - equals: true
        - mentions: "TRUE"
    tags: Hardened

  - match: "*.{setFeature,setProperty,setAttribute}"
    when:
      0:
        mentions:
          matches: SUPPORTING_?EXTERNAL|SUPPORT_?DTD|ACCESS_?EXTERNAL_?DTD
          ignore_case: true
      1: &off
        - equals: false
        - empty: true
        - mentions: "FALSE"
    tags: Hardened

  # General and parameter entities have a feature each, and either kind can read a file. The name OneEntityKindOff marks
  # a parser for which one of the two has been turned off.
  - match: "*.setFeature"
    when:
      0: &entity-kind
        mentions:
          matches: external.(general|parameter)
          ignore_case: true
      1: *off
    tags: OneEntityKindOff

  - match: "*.setFeature"
    when:
      0: *entity-kind
      1: *off
      receiver:
        mentions: OneEntityKindOff
    tags: Hardened

  # The program then decides what each entity stands for.
  - match: "*.{setEntityResolver,setXMLResolver}"
    unless:
      0:
        equals: "null"
    tags: Hardened

  - match:
      - "{DocumentBuilder,newDocumentBuilder,SAXParser,newSAXParser}.parse"
      - "{XMLReader,getXMLReader,createXMLReader}.parse"
      - "*.createXML{Stream,Event}Reader"
    unless: &hardened
      receiver:
        mentions: Hardened
    sink: xxe

  # Whatever consumes this source, such as JAXB, parses it with the given reader and not with a safe one of its own.
  - match: SAXSource.new
    when:
      0:
        from:
          matches: (getXMLReader|createXMLReader)$
    unless:
      0:
        mentions: Hardened
    at: 1
    sink: xxe

  # These parse their source, unless it is a tree or a reader that exists already.
  - match:
      - "{Transformer,newTransformer}.transform"
      - "{Validator,newValidator}.validate"
      - SchemaFactory.**.newSchema
    when:
      0:
        type:
          ends_with: StreamSource
    unless: *hardened
    sink: xxe

  - match: "{XPath,newXPath}.{evaluate,evaluateExpression}"
    when:
      1:
        type:
          ends_with: InputSource
    at: 1
    sink: xxe
