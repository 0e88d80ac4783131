# Regexp. Matches that prove a string safe are in regex-checks.yaml.
version: 1
language: ruby
models:
  - match: Regexp.{new,compile}
    sink: regex

  - match: Regexp.{escape,quote}
    sanitizes: regex
