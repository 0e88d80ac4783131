# RegExp.
version: 1
language: javascript
models:
  # A RegExp stands for the text of its pattern, which conditions can then test.
  - match:
      - RegExp
      - RegExp.new
    unless:
      1:
        starts_unknown: true
    at: 0
    does: same

  - match:
      - RegExp
      - RegExp.new
    shallow: true
    sink: regex

  - match: RegExp.escape
    sanitizes: regex

  - match:
      - RegExp
      - RegExp.new
    regex:
      pattern: 0
      flags: 1

  - match: "*.source"
    does: pattern-text

  # With the flag g, each of these goes on after a match, or is called in a loop that does.
  - match: "*.{test,exec}"
    regex:
      pattern: receiver
      compiled: true
      text: 0

  # These turn a string into a pattern.
  - match: "*.{match,search}"
    regex:
      pattern: 0
      text: receiver

  - match: "*.matchAll"
    regex:
      pattern: 0
      text: receiver
      mode: all

  # These take a string as plain text.
  - match: "*.{replace,replaceAll}"
    regex:
      pattern: 0
      compiled: true
      text: receiver

  - match: "*.split"
    regex:
      pattern: 0
      compiled: true
      text: receiver
      mode: all

  # The re2 package has the same methods as RegExp, and does not backtrack.
  - match:
      - "{re2,RE2}"
      - "{re2,RE2}.new"
    regex:
      pattern: 0
      backtracks: false
