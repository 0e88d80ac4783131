# Only the names were checked, against libxmljs2 0.35.
# libxmljs. The other common XML parsers never load external entities.
version: 1
language: javascript
models:
  # Despite its name, noent turns the substitution of entities on.
  - match: "{libxmljs,libxmljs2}.{parseXml,parseXmlString,parseXmlAsync,Document.fromXml}"
    when:
      noent replaceEntities:
        equals: true
    sink: xxe

  - match: "{libxmljs,libxmljs2}.{parseXml,parseXmlString,parseHtml}.{get,find}"
    shallow: true
    sink: xpath
