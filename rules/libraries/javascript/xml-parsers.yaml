# libxmljs and xpath.
version: 1
language: javascript
models:
  # Despite its name, noent turns the substitution of entities on.
  - match: "{libxmljs,libxmljs2}.{parseXml,parseXmlString}"
    when:
      noent:
        equals: true
    sink: xxe

  - match: xpath.{select,select1,evaluate,parse}
    shallow: true
    sink: xpath
