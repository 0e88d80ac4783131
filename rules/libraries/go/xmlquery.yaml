# Checked against xmlquery 1.3.
# xmlquery and htmlquery, which search documents by XPath.
version: 1
language: go
models:
  - match: "{xmlquery,htmlquery}.{Find,FindOne,Query,QueryAll}"
    at: 1
    shallow: true
    sink: xpath
