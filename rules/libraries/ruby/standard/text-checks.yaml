# Only the names were checked, against Ruby 3.1.
# Tests and replacements that restrict what a string can contain.
version: 1
language: ruby
models:
  # Either the receiver or the argument is the expression. A guard does nothing if its subject holds no input.
  - match: "*.{match,match?,=~}"
    guard: matches

  - match: "*.{match,match?,=~,===}"
    at: [0, receiver]
    guard: matches

  - match: "*.gsub"
    guard: replaces-text

  - match: "*.sub"
    guard: replaces-first-match

  - match: "*.{tr,delete}"
    guard: replaces-characters

  - match: "*.split"
    guard: splits

  - match: "*.join"
    guard: rejoins

  - match: "*.{last,pop}"
    guard: takes-last

  - match: "*.{chars,each_char}"
    guard: lists-characters

  - match: "*.all?"
    guard: tests-all

  - match: "*.any?"
    guard: tests-any

  - match: "*.none?"
    guard: tests-none

  # Unlike to_i, these raise an exception unless all the text is a number.
  - match:
      - Integer
      - Float
    unless:
      exception:
        equals: false
    at: 0
    validates: all
