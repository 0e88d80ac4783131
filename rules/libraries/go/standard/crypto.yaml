# Checked against the standard library of Go 1.26.
# Hashes and random numbers.
version: 1
language: go
models:
  - match: "{sha256,sha512}.*"
    sanitizes: all

  - match: math.rand.{Int*,Uint*,Float*,Read,New}
    reports: predictable-random
