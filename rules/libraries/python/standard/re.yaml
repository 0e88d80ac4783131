# The re module. Matches that prove a string safe are in regex-checks.yaml.
version: 1
language: python
models:
  # A compiled expression stands for its text, which conditions can then test.
  - match: re.compile
    unless:
      1:
        starts_unknown: true
    at: 0
    does: same

  - match: re.{compile,match,search,fullmatch,sub,findall,finditer,split}
    shallow: true
    sink: regex

  - match: re.escape
    sanitizes: regex
