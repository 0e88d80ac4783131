# xpath.
version: 1
language: javascript
models:
  - match:
      - xpath.{select,select1,evaluate,parse,selectWithResolver}
      - xpath.useNamespaces
    at: 0
    shallow: true
    sink: xpath
