# Only the names were checked, against Node.js 20.
# Tests and replacements that restrict what a string can contain.
version: 1
language: javascript
models:
  - match: "*.{test,exec}"
    at: [0, receiver]
    guard: matches

  - match: "*.match"
    guard: matches

  # With a string, or an expression without the flag g, replace changes only the first occurrence.
  - match: "*.replace"
    guard: replaces-first-match

  - match: "*.replaceAll"
    guard: replaces-text

  - match: "*.split"
    guard: splits

  - match: "*.join"
    guard: rejoins

  - match: "*.pop"
    guard: takes-last

  - match: "*.at"
    when:
      0:
        equals: -1
    guard: takes-last

  - match: "*.charAt"
    guard: takes-character

  - match: "*.every"
    guard: tests-all

  - match: "*.some"
    guard: tests-any

  - match: "*.hasOwnProperty"
    when:
      receiver:
        is: map
    does: contains

  - match: "*.search"
    guard: finds-match

  - match:
      - assert
      - assert.{ok,strict}
      - invariant
      - tiny-invariant
    at: 0
    guard: asserts

  # JSON is a literal of JavaScript, so running it only builds the value again.
  - match: JSON.stringify
    sanitizes: code
