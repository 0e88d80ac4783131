# Only the names were checked, against the packages' sources and typings as of December 2026.
# Packages that evaluate code or expressions in the program's own process, from which a crafted one can break out.
version: 1
language: javascript
models:
  - match:
      - "{safe-eval,safer-eval,notevil,eval,static-eval,require-from-string}"
      - expr-eval.Parser.{evaluate,parse}
      - coffeescript.{eval,run}
    shallow: true
    sink: code
