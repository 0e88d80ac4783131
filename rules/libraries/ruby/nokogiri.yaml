# Checked against Nokogiri 1.13.
# Nokogiri, an XML and HTML parser. It replaces external entities only with the option NOENT.
version: 1
language: ruby
models:
  - match: "*.{xpath,at_xpath}"
    shallow: true
    sink: xpath

  - match:
      - Nokogiri.XML
      - Nokogiri.XML.{parse,Document.parse,Reader}
    when:
      3 options:
        mentions: NOENT
    sink: xxe

  # The block's parameter holds the input that is being parsed.
  - match: Nokogiri.XML.**.$callback0
    type: Nokogiri.ParseOptions

  - match: Nokogiri.ParseOptions.**.noent
    at: receiver
    sink: xxe
