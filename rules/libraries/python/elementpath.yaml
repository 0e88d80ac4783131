# Checked against elementpath 2.5.
# elementpath, an XPath engine.
version: 1
language: python
models:
  - match: elementpath.{select,iter_select}
    at: [1, path]
    shallow: true
    sink: xpath

  - match: elementpath.Selector
    at: [0, path]
    shallow: true
    sink: xpath

  # What a search returns is the document's, whatever the expression was built from.
  - match: elementpath.{select,iter_select}
    at: [0, root]
    does: same
