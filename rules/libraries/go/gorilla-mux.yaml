# The gorilla/mux router.
version: 1
language: go
models:
  - match: mux.Vars
    source: remote
