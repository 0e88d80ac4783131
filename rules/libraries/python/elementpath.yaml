# elementpath, an XPath engine.
version: 1
language: python
models:
  - match: elementpath.{select,iter_select}
    at: 1
    shallow: true
    sink: xpath
