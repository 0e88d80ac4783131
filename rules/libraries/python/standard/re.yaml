# Checked against Python 3.11.
# The re module.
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

  - match: re.{compile,match,search,fullmatch,sub,subn,findall,finditer,split}
    at: [0, pattern]
    shallow: true
    sink: regex

  - match: re.escape
    sanitizes: regex

  - match: re.compile
    regex:
      pattern: 0 pattern
      flags: 1 flags

  - match: "*.pattern"
    does: pattern-text

  - match: re.search
    regex:
      pattern: 0 pattern
      text: 1 string
      flags: 2 flags
      mode: first

  - match: re.match
    regex:
      pattern: 0 pattern
      text: 1 string
      flags: 2 flags
      mode: start

  - match: re.fullmatch
    regex:
      pattern: 0 pattern
      text: 1 string
      flags: 2 flags
      mode: whole

  - match: re.{findall,finditer}
    regex:
      pattern: 0 pattern
      text: 1 string
      flags: 2 flags
      mode: all

  - match: re.split
    regex:
      pattern: 0 pattern
      text: 1 string
      flags: 3 flags
      mode: all

  - match: re.{sub,subn}
    regex:
      pattern: 0 pattern
      text: 2 string
      flags: 4 flags
      mode: all

  # The methods of a compiled pattern.
  - match: "*.search"
    regex:
      pattern: receiver
      compiled: true
      text: 0 string
      mode: first

  - match: "*.match"
    regex:
      pattern: receiver
      compiled: true
      text: 0 string
      mode: start

  - match: "*.fullmatch"
    regex:
      pattern: receiver
      compiled: true
      text: 0 string
      mode: whole

  - match: "*.{findall,finditer,split}"
    regex:
      pattern: receiver
      compiled: true
      text: 0 string
      mode: all

  - match: "*.{sub,subn}"
    regex:
      pattern: receiver
      compiled: true
      text: 1 string
      mode: all

  # The re2 module has the same functions, and does not backtrack.
  - match: re2.{compile,search,match,fullmatch,findall,finditer,split,sub,subn}
    regex:
      pattern: 0 pattern
      backtracks: false

  # The validators of Django, its REST framework, WTForms and marshmallow compile their patterns with re.
  - match: "{RegexValidator,validators.RegexValidator}"
    regex:
      pattern: 0 regex
      flags: 4 flags

  - match: "{validators,validate}.Regexp"
    regex:
      pattern: 0 regex
      flags: 1 flags

  - match: "{forms,serializers}.RegexField"
    regex:
      pattern: 0 regex
