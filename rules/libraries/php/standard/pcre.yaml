# Regular expressions. Matches that prove a string safe are in regex-checks.yaml.
version: 1
language: php
models:
  - match:
      - preg_match
      - preg_match_all
    at: 2
    does: fill

  - match: preg_{match,match_all,replace,split}
    sink: regex

  - match: preg_quote
    sanitizes: regex
