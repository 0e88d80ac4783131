# Regex. Matches that prove a string safe are in regex-checks.yaml.
version: 1
language: csharp
models:
  # A Regex stands for the text of its pattern, which conditions can then test.
  - match: Regex.new
    unless:
      1:
        starts_unknown: true
    at: 0
    does: same

  - match: Regex.new
    shallow: true
    sink: regex

  # Only the static methods take a pattern. A receiver with known text is a Regex object.
  - match: Regex.{IsMatch,Match,Matches,Replace,Split}
    unless:
      receiver:
        known_start:
          empty: false
          not:
            starts_with: "@"
    at: 1
    shallow: true
    sink: regex

  - match: Regex.Escape
    sanitizes: regex
