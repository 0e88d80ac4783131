# The chi router.
version: 1
language: go
models:
  - match: chi.**.URLParam
    source: remote
