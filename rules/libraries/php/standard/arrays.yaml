# Only the names were checked, against the PHP manual.
# Arrays.
version: 1
language: php
models:
  - match:
      - in_array
      - array_key_exists
    at: [1, 0]
    does: contains

  - match: array_push
    at: all
    does: append

  - match: array_unshift
    at: all
    does: prepend

  - match: array_pop
    at: 0
    does: pop

  - match: array_shift
    at: 0
    does: shift

  - match: array_keys
    at: 0
    does: keys

  - match: array_values
    at: 0
    does: values

  - match:
      - reset
      - end
      - current
    at: 0
    does: next

  - match:
      - sort
      - rsort
      - usort
      - shuffle
    at: 0
    does: disorder

  - match: array_map
    unless:
      2:
        is: given
    at: [1, 0]
    does: map

  - match: array_filter
    at: all
    does: filter

  - match: array_splice
    at: [0, 3]
    does: disorder

  - match: array_reduce
    at: all
    does: reduce

  - match:
      - array_merge
      - array_replace
    at: all
    does: merged

  - match: call_user_func_array
    at: [0, 0, 1]
    does: apply

  # With a flag, it may leave existing variables alone, or put a prefix before the names.
  - match: extract
    unless:
      1:
        is: given
    at: 0
    does: extract
