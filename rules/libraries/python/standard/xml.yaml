# The xml package, and lxml, which has the same interface.
version: 1
language: python
models:
  # What a search returns is the document's, whatever the expression was built from.
  - match: "*.xpath"
    sanitizes: all

  - match:
      - "*.xpath"
      - lxml.**.{XPath,ETXPath}
      - "{lxml,xml}.**.{find,findall,findtext,iterfind}"
    shallow: true
    sink: xpath

  # A parser resolves external entities only if it is told to. The name Resolving links the next three models.
  - match: "*.setFeature"
    when:
      0:
        mentions:
          matches: external.(ges|general)
      1:
        one_of:
          - true
          - 1
    tags: Resolving

  - match: lxml.**.XMLParser
    when:
      resolve_entities:
        equals: true
    type: Resolving

  - match: "{xml,lxml}.**.{parse,parseString,fromstring,XML}"
    when:
      1 parser receiver:
        mentions: Resolving
    sink: xxe
