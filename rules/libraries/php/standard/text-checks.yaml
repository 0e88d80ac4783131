# Checked against the PHP manual and PHP 8.2.
# Tests and replacements that restrict what a string can contain.
version: 1
language: php
models:
  - match:
      - str_contains
      - strstr
      - stristr
    at: [0, 1]
    guard: contains

  - match:
      - in_array
      - array_key_exists
    at: [1, 0]
    guard: contains

  - match: strpbrk
    at: all
    guard: contains-any

  # A third argument is a position from which to search.
  - match: "{,mb_}{strpos,stripos}"
    unless:
      2:
        is: given
    at: all
    guard: finds

  - match:
      - strncmp
      - strncasecmp
    at: [0, 1]
    guard: compares-start

  - match: str_starts_with
    at: all
    guard: starts-with

  - match: str_ends_with
    at: all
    guard: ends-with

  - match: isset
    unless:
      1:
        is: given
    at: 0
    guard: is-set

  - match: preg_match
    at: [1, 0]
    guard: matches

  - match:
      - str_replace
      - str_ireplace
    at: [2, 0, 1]
    guard: replaces-text

  # A fourth argument limits the number of replacements, unless it is negative.
  - match:
      - preg_replace
      - preg_replace_callback
    unless:
      3:
        not:
          starts_with: "-"
    at: [2, 0, 1]
    guard: replaces-matches

  - match: strtr
    when:
      1:
        is: map
    at: all
    guard: replaces-by-table

  - match: strtr
    when:
      2:
        empty: false
    at: all
    guard: replaces-characters

  - match:
      - ltrim
      - trim
    at: all
    guard: strips-start

  - match: explode
    at: [1, 0, 2]
    guard: splits

  - match:
      - implode
      - join
    at: [1, 0]
    guard: rejoins

  - match:
      - end
      - array_pop
    at: 0
    guard: takes-last

  - match: "{,mb_}str_split"
    at: 0
    guard: lists-characters

  # Laravel's helpers.
  - match: "{abort,throw}_unless"
    at: 0
    guard: asserts

  - match: "{abort,throw}_if"
    at: 0
    guard: refutes
