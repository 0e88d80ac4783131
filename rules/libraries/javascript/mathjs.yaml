# Checked against the typings of math.js 15.
# math.js, whose expressions can run code.
version: 1
language: javascript
models:
  - match:
      - mathjs.{,create.}{eval,evaluate,compile}
      - mathjs.{,create.}parser.evaluate
    shallow: true
    sink: code
