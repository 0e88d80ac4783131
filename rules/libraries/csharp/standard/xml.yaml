# Checked against the API reference of .NET 10.
# XML, XPath and XSLT: System.Xml. Since .NET Framework 4.5.2, a document or a reader resolves external entities only
# if it is given a resolver.
version: 1
language: csharp
models:
  - match:
      - "*.{SelectNodes,SelectSingleNode,XPathSelectElement,XPathSelectElements,XPathEvaluate}"
      - "{XPathNavigator,CreateNavigator}.{Evaluate,Select,Compile,Matches}"
      - XPathExpression.Compile
    at: [0, xpath, expression]
    shallow: true
    sink: xpath

  - match: SecurityElement.Escape
    sanitizes: [xpath, xss]

  - match: XmlConvert.{EncodeName,EncodeLocalName,VerifyName,VerifyNCName}
    sanitizes: [xpath, xss]

  # The name Resolving marks a document, a reader or settings that have been given such a resolver.
  - match: "*.XmlResolver="
    when:
      0:
        mentions: XmlUrlResolver
    tags: Resolving

  - match: Resolving.{Load,LoadXml,InnerXml=}
    sink: xxe

  # Before that version, a document has a resolver unless it is taken away.
  - match: "{XmlDocument,XmlDataDocument}.{Load,LoadXml,InnerXml=}"
    when:
      target_framework:
        matches: '^(v[23]\.\d|v4\.0|v4\.5(\.1)?|net[23]\d|net403?|net451?)$'
    unless:
      receiver:
        mentions: Hardened
      # A reader has settings of its own.
      0:
        type:
          matches: 'Xml\w*Reader(\.Create)?$'
    sink: xxe

  # A document holds what it has read.
  - match: "{XmlDocument,XmlDataDocument}.{Load,LoadXml}"
    at: receiver
    does: fill

  # Settings forbid document types unless they are told otherwise.
  - match: XmlReader.Create
    when:
      1 settings:
        mentions: Resolving
      DtdProcessing:
        mentions: Parse
    at: [0, input]
    sink: xxe

  # Unlike other readers, XmlTextReader accepts document types unless it is told not to. The name Hardened marks one
  # that has been told, or that has no resolver.
  - match: XmlTextReader.DtdProcessing=
    when:
      0:
        mentions:
          - Prohibit
          - Ignore
    tags: Hardened

  - match: "{XmlTextReader,XmlDocument,XmlDataDocument}.XmlResolver="
    when:
      0:
        equals: "null"
    tags: Hardened

  - match: XmlTextReader.{Read,ReadToFollowing,ReadInnerXml,ReadOuterXml,ReadElementContentAsString,MoveToContent}
    unless:
      receiver:
        mentions: Hardened
    at: receiver
    sink: xxe

  - match: "*.{Load,Deserialize,ReadXml,ReadObject}"
    when:
      0:
        type:
          ends_with: XmlTextReader
    unless:
      0:
        mentions: Hardened
    sink: xxe

  # Given text, these read a file or fetch a URL.
  - match:
      - "{XmlDocument,XDocument,XElement}.{Load,Save}"
      - "{XmlReader,XmlWriter}.Create"
      - XslCompiledTransform.Load
    when:
      0:
        - has_known_text: true
        - type:
            matches: '(^|\.)([sS]tring|Path\.\w+|MapPath)$'
    shallow: true
    sink: path

  # A style sheet holds C# if scripts are on.
  - match: XslCompiledTransform.Load
    when:
      1 settings:
        mentions: TrustedXslt
    sink: code
