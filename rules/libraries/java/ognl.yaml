# Checked against OGNL 2.7.
# OGNL.
version: 1
language: java
models:
  - match: Ognl.{getValue,setValue}
    sink: code

  - match: Ognl.compileExpression
    at: 2
    sink: code
