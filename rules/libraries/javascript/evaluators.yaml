# Packages that evaluate code or expressions in the program's own process, from which a crafted one can break out.
version: 1
language: javascript
models:
  - match:
      - mathjs.{eval,evaluate,compile}
      - "{safe-eval,safer-eval,notevil,eval,static-eval,require-from-string}"
      - vm2.{VM,NodeVM}.run
      - expr-eval.Parser.{evaluate,parse}
      - coffeescript.{eval,run}
    shallow: true
    sink: code
