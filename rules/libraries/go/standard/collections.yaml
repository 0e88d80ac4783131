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
