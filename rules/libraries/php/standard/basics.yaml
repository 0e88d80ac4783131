# Checked against the PHP manual and PHP 8.2.
# Casts, numbers, type tests and filters, whose results cannot hold input.
version: 1
language: php
models:
  - match:
      - int
      - float
      - bool
    does: number

  - match:
      - (int)
      - (integer)
      - (float)
      - (double)
      - (bool)
      - (boolean)
      - intval
      - floatval
      - boolval
      - abs
      - round
      - floor
      - ceil
      - bin2hex
      - strtotime
      - isset
      - is_array
      - is_string
      - is_null
      - strcmp
    sanitizes: all

  # A format is copied but for its letters, which a backslash protects. The time adds only digits and names.
  - match: "{date,gmdate}"
    at: 0
    does: same

  - match:
      - filter_var
      - filter_input
    when:
      1 2:
        mentions:
          - FILTER_VALIDATE_INT
          - FILTER_VALIDATE_FLOAT
          - FILTER_VALIDATE_BOOL
          - FILTER_VALIDATE_IP
          - FILTER_SANITIZE_NUMBER
    sanitizes: all

  - match: filter_var
    when:
      1:
        mentions:
          - FILTER_VALIDATE_INT
          - FILTER_VALIDATE_FLOAT
          - FILTER_VALIDATE_BOOL
          - FILTER_VALIDATE_IP
    at: 0
    safe_if_true: all

  - match:
      - is_numeric
      - is_int
      - ctype_{digit,alnum,alpha,xdigit}
    at: 0
    safe_if_true: all

  - match:
      - exit
      - die
    does: exit

  - match:
      - (array)
      - (object)
    at: 0
    does: same

  # The operator clone, and a variable variable such as $$name.
  - match: $clone
    at: 0
    does: clone

  - match: $variable
    at: 0
    does: read-variable

  - match: $assign
    at: 0
    does: extract
