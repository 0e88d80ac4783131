# Strings.
version: 1
language: ruby
models:
  - match: "*.{length,size}"
    does: size

  - match: "*.empty?"
    does: is-empty

  - match: "*.{eql?,equal?}"
    does: equals

  - match: "*.{include?,key?,has_key?,member?}"
    does: contains

  - match: "*.in?"
    at: [0, receiver]
    does: contains

  - match: "*.start_with?"
    does: starts-with

  - match: "*.end_with?"
    does: ends-with

  - match: "*.upcase"
    does: upper

  - match: "*.downcase"
    does: lower

  - match: "*.strip"
    does: trim

  - match:
      - format
      - sprintf
    at: all
    does: format

  - match: "*.to_s"
    unless:
      receiver:
        - is:
            - list
            - map
        # A string that starts like a list or map literal is treated in the same way.
        - starts_with:
            - "["
            - "{"
    does: same
