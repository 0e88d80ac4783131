# The regexp package.
version: 1
language: go
models:
  # A compiled expression stands for its text, which conditions can then test.
  - match: regexp.MustCompile
    at: 0
    does: same

  - match: regexp.{Compile,MustCompile,MatchString}
    shallow: true
    sink: regex

  - match: regexp.QuoteMeta
    sanitizes: regex
