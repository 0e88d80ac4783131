# Nokogiri, an XML and HTML parser.
version: 1
language: ruby
models:
  - match: "*.{xpath,at_xpath}"
    shallow: true
    sink: xpath
