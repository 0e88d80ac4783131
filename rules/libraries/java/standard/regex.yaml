# Checked against the source of JDK 25.
# java.util.regex.
version: 1
language: java
models:
  # A compiled pattern stands for its text, which conditions can then test.
  - match: Pattern.compile
    at: 0
    does: same

  - match:
      - Pattern.{compile,matches}
      - String.{matches,replaceAll,replaceFirst}
    sink: regex

  - match: Pattern.quote
    sanitizes: regex

  # RE2/J has classes of the same names, and does not backtrack.
  - match: Pattern.compile
    unless: &is-re2j
      receiver:
        from:
          contains: re2j
    regex:
      pattern: 0
      flags: 1

  - match: Pattern.matches
    unless: *is-re2j
    regex:
      pattern: 0
      text: 1
      mode: whole

  - match: "*.pattern"
    does: pattern-text

  - match: re2j.Pattern.{compile,matches}
    regex:
      pattern: 0
      backtracks: false

  # A Matcher stands for both its pattern and its text. The method that is called on it decides the mode.
  - match: "*.matcher"
    regex:
      pattern: receiver
      compiled: true

  - match: "*.matches"
    regex:
      pattern: receiver
      compiled: true
      text: receiver
      mode: whole

  - match: "*.lookingAt"
    regex:
      pattern: receiver
      compiled: true
      text: receiver
      mode: start

  - match: "*.{find,results,replaceAll}"
    regex:
      pattern: receiver
      compiled: true
      text: receiver
      mode: all

  - match: "*.replaceFirst"
    regex:
      pattern: receiver
      compiled: true
      text: receiver
      mode: first

  # The other methods of a Pattern, and those of Kotlin's Regex.
  - match: "*.{split,splitAsStream,splitWithDelimiters,findAll,replace}"
    regex:
      pattern: receiver
      compiled: true
      text: 0
      mode: all

  - match: "*.{find,containsMatchIn,replaceFirst}"
    regex:
      pattern: receiver
      compiled: true
      text: 0
      mode: first

  - match: "*.{matches,matchEntire}"
    regex:
      pattern: receiver
      compiled: true
      text: 0
      mode: whole

  # The methods of a String that take a pattern.
  - match: "*.matches"
    unless: *is-re2j
    regex:
      pattern: 0
      text: receiver
      mode: whole

  - match: "*.replaceFirst"
    unless: *is-re2j
    regex:
      pattern: 0
      text: receiver
      mode: first

  - match: "*.{replaceAll,split}"
    unless: *is-re2j
    regex:
      pattern: 0
      text: receiver
      mode: all

  # Kotlin's ways to compile a pattern, and its functions on strings that take either a Regex or plain text.
  - match: Regex Regex.new
    regex:
      pattern: 0 pattern
      flags: 1 option options

  - match: "*.{toRegex,toPattern}"
    regex:
      pattern: receiver
      flags: 0

  - match: "*.contains"
    regex:
      pattern: 0
      compiled: true
      text: receiver

  - match: "*.replace"
    regex:
      pattern: 0
      compiled: true
      text: receiver
      mode: all
