# java.util.regex. Matches that prove a string safe are in regex-checks.yaml.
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
