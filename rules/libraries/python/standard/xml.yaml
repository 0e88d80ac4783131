# Checked against Python 3.11.
# The xml package. Its parsers resolve external entities only if they are told to.
version: 1
language: python
models:
  - match: xml.etree.**.{find,findall,findtext,iterfind}
    at: [0, path, match]
    shallow: true
    sink: xpath

  # The name Resolving marks a parser that resolves external entities, here and in lxml.yaml.
  - match: "*.setFeature"
    when:
      0 name:
        mentions:
          matches: external.(ges|general)
      1 state:
        one_of:
          - true
          - 1
    tags: Resolving

  - match: xml.**.{parse,parseString,fromstring,XML,feed}
    when:
      1 parser receiver:
        mentions: Resolving
    at: [0, source, file, string, text, stream_or_string]
    sink: xxe
