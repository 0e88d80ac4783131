# Checked against the standard library of Go 1.26.
# The regexp package.
version: 1
language: go
models:
  # A compiled expression stands for its text, which conditions can then test.
  - match: regexp.MustCompile
    at: 0
    does: same

  # No function here is a sink: the package guarantees a match in linear time, whatever the expression.
  - match: regexp.QuoteMeta
    sanitizes: regex
