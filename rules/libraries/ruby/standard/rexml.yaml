# Checked against REXML 3.4.
# REXML, which never resolves external entities.
version: 1
language: ruby
models:
  - match: XPath.{first,match,each}
    at: 1
    shallow: true
    sink: xpath

  - match:
      - REXML.**.{get_elements,each_element}
      - REXML.**.elements.{[],each,to_a,collect,inject,delete_all}
    shallow: true
    sink: xpath
