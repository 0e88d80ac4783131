# Checked against the standard library of Go 1.26.
# The containers of sync and container/list, and the slices package.
version: 1
language: go
models:
  - match: slices.Contains
    at: all
    does: contains

  - match: "*.Store"
    does: put

  - match: "*.Load"
    does: get

  - match: "*.{PushBack,PushFront}"
    does: append

  - match: "{slices,maps}.Clone"
    at: 0
    does: copy

  - match: maps.Copy
    at: all
    does: merge

  - match: maps.Keys
    at: 0
    does: keys

  - match: "{slices,maps}.Values"
    at: 0
    does: values
