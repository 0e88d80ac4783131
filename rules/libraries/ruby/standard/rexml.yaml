# REXML, which never resolves external entities.
version: 1
language: ruby
models:
  - match: XPath.{first,match,each}
    at: 1
    shallow: true
    sink: xpath

  - match: REXML.**.{get_elements,each_element,elements.each,elements.to_a}
    shallow: true
    sink: xpath
