# RegExp. Matches that prove a string safe are in regex-checks.yaml.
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
