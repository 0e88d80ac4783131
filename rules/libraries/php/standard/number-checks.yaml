# Checked against the PHP manual and PHP 8.2.
# Conversions that leave only a number. This file comes after http.yaml, so it acts on the input that is made there.
version: 1
language: php
models:
  - match: filter_input
    when:
      2:
        mentions:
          - FILTER_VALIDATE_INT
          - FILTER_VALIDATE_FLOAT
          - FILTER_VALIDATE_BOOL
          - FILTER_VALIDATE_IP
          - FILTER_SANITIZE_NUMBER
    sanitizes: all

  - match: settype
    when:
      1:
        one_of: [int, integer, float, double, bool, boolean]
    at: 0
    guard: makes-number
