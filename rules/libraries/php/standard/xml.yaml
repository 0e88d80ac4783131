# Checked against the PHP manual.
# SimpleXML, DOM, XMLReader and XSL.
version: 1
language: php
models:
  - match:
      - "*.xpath"
      - "{DOMXPath,$xpath}.{query,evaluate}"
    shallow: true
    sink: xpath

  - match: DOMXPath.quote
    sanitizes: xpath

  # Despite its name, LIBXML_NOENT turns the substitution of entities on.
  - match:
      - simplexml_load_string
      - SimpleXMLElement.new
      - XMLReader.{XML,fromString}
      - "*.loadXML"
    when:
      1 2 options flags:
        mentions: [LIBXML_NOENT, LIBXML_DTDLOAD, LIBXML_DTDVALID, LIBXML_DTDATTR]
    unless:
      1 2 options flags:
        mentions: LIBXML_NO_XXE
    sink: xxe

  - match:
      - DOMDocument.{load,loadHTMLFile,save,saveHTMLFile}
      - XMLReader.{open,fromUri}
    shallow: true
    sink: path

  # A stylesheet can read files, and call PHP's functions where they are registered.
  - match: XSLTProcessor.importStylesheet
    sink: template

  - match:
      - "*.{loadHTML,loadXML}"
      - "{HTMLDocument,XMLDocument}.createFromString"
      - "{simplexml_load_string,tidy_parse_string,strip_tags}"
      - "{SimpleXMLElement,Crawler}.new"
    does: parse-markup
