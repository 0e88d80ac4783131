# Checked against the standard library of Go 1.26.
# Go's built-in types and functions.
version: 1
language: go
models:
  - match:
      - int
      - int8
      - int16
      - int32
      - int64
      - uint
      - uint16
      - uint32
      - uint64
      - float32
      - float64
      - bool
    does: number

  - match: cap
    sanitizes: all

  - match: panic
    at: 0
    does: throw

  - match: recover
    does: recover

  - match: len
    at: 0
    does: size

  - match:
      - string
      - any
    at: 0
    does: same

  - match: append
    at: all
    does: concat

  - match: delete
    at: all
    does: remove
