# XML and XPath: System.Xml.
version: 1
language: csharp
models:
  - match:
      - "*.{SelectNodes,SelectSingleNode,XPathSelectElement,XPathSelectElements,XPathEvaluate}"
      - "{XPathNavigator,CreateNavigator}.{Evaluate,Select,Compile}"
      - XPathExpression.Compile
    shallow: true
    sink: xpath

  - match: SecurityElement.Escape
    sanitizes: [xpath, xss]

  - match: XmlTextReader.new
    unless:
      0:
        type:
          contains: XmlReader
    sink: xxe

  # A document resolves external entities once it has such a resolver. The name Resolving links these two models.
  - match: "*.XmlResolver="
    when:
      0:
        mentions: XmlUrlResolver
    tags: Resolving

  - match: Resolving.{Load,LoadXml}
    sink: xxe
