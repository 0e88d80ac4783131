# Only the names were checked, against Ruby 3.1.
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
        is:
          - list
          - map
    does: same

  - match: "*.{squish,strip_heredoc,indent,lstrip,rstrip,chomp,chop,squeeze,sub,gsub,tr,delete_suffix,encode,scrub}"
    does: edit-text

  - match: "*.force_encoding"
    does: same
