# Hashes and random numbers.
version: 1
language: go
models:
  - match: "{sha256,sha512}.*"
    sanitizes: all

  - match: math.rand.{Int*,Uint*,Float*,Read,New}
    reports: predictable-random
