# math.js, whose expressions can run code.
version: 1
language: javascript
models:
  - match: mathjs.{eval,evaluate,compile}
    shallow: true
    sink: code
