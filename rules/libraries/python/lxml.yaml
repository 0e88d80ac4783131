# Only the names were checked, against lxml 4.9.
# lxml. Since version 5, its parsers resolve external entities only if they are told to.
version: 1
language: python
models:
  - match:
      - "*.xpath"
      - lxml.etree.{XPath,ETXPath}
      - lxml.**.{find,findall,findtext,iterfind}
    at: [0, _path, path]
    shallow: true
    sink: xpath

  # What a search returns is the document's, whatever the expression was built from.
  - match: "*.xpath"
    at: receiver
    does: same

  - match: lxml.**.{XMLParser,XMLPullParser,ETCompatXMLParser,makeparser}
    when:
      resolve_entities:
        equals: true
    type: Resolving

  - match: lxml.**.{parse,fromstring,fromstringlist,XML}
    when:
      1 parser:
        mentions: Resolving
    at: [0, source, text, strings]
    sink: xxe

  - match: Resolving.feed
    at: [0, data]
    sink: xxe

  - match: lxml.etree.iterparse
    when:
      resolve_entities:
        equals: true
    at: [0, source]
    sink: xxe

  - match: "{lxml.html.clean,lxml_html_clean}.**.clean_html"
    sanitizes: xss
