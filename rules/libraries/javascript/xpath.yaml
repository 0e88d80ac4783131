# Only the names were checked, against xpath 0.1.
# The npm package xpath, which evaluates XPath expressions on a DOM.
version: 1
language: javascript
models:
  # The expression is the first argument. Input in the document that is searched is harmless.
  - match:
      - xpath.{select,select1,evaluate,parse,selectWithResolver}
      # useNamespaces returns a function like select. A call adds nothing to a path, so that function has this path too.
      - xpath.useNamespaces
    at: 0
    shallow: true
    sink: xpath
