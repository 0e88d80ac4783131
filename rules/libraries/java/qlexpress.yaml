# Checked against the source of QLExpress as of June 2026.
# QLExpress, an expression language whose scripts can use any Java class.
version: 1
language: java
models:
  - match: ExpressRunner.execute
    shallow: true
    sink: code
