# Checked against the PHP manual and PHP 8.2.
# Regular expressions.
version: 1
language: php
models:
  - match:
      - preg_match
      - preg_match_all
    at: 2
    does: fill

  - match: preg_{match,match_all,replace,replace_callback,filter,grep,split}
    at: [0, pattern]
    sink: regex

  - match: preg_quote
    sanitizes: regex

  - match: preg_match
    regex:
      pattern: 0 pattern
      text: 1 subject

  - match: preg_{match_all,split}
    regex:
      pattern: 0 pattern
      text: 1 subject
      mode: all

  - match: preg_grep
    regex:
      pattern: 0 pattern
      text: 1 array

  - match: preg_{replace,replace_callback,filter}
    regex:
      pattern: 0 pattern
      text: 2 subject
      mode: all
