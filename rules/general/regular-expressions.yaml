# Regular expressions on which a backtracking engine is slow. The `regex` of library models says which functions compile
# and match patterns, and rules/libraries/slow-patterns.yaml links each kind of slowness to its rule.
version: 1
defaults:
  cwe: 1333
  input: remote
  open_input: whole
  sample_frame: "<<python>> import re\nfrom flask import request\n<<code>>"
rules:
  - id: regex-exponential-backtracking
    sink: exponential-pattern
    title: Regular expression that takes exponential time
    severity: high
    message: >-
      A repetition in this pattern can match the same text in several ways. When the match fails, the engine tries them
      all, so a few dozen crafted characters take minutes.
    fix: >-
      Rewrite the repetition so that each character can be matched in only one way, as with [a-z]+(-[a-z]+)* for
      (-?[a-z]+)+. Or use an engine that does not backtrack.
    must_match: "SLUG = re.compile(r'^(-?[a-z]+)+$')"
    must_not_match: "SLUG = re.compile(r'^[a-z]+(-[a-z]+)*$')"

  - id: regex-polynomial-backtracking
    sink: polynomial-pattern
    open_input: text
    title: Regular expression that is slow on long input
    severity: medium
    message: >-
      Input of any length is matched against a pattern that scans the same characters again and again. A crafted text of
      100,000 characters takes seconds or more.
    fix: >-
      Limit the length of the input first, or anchor the pattern and let no two repetitions take the same characters.
      To trim or split, use the string's own methods.
    must_match: "re.split(r'\\s*,\\s*', request.form['tags'])"
    must_not_match: "re.split(r'\\s*,\\s*', request.form['tags'][:200])"

  - id: regex-backtracking-on-older-engines
    sink: defended-pattern
    title: Regular expression that relies on the engine's defences
    severity: low
    message: >-
      This pattern backtracks heavily on a crafted text. Current versions of the engine avoid that work or give up, but
      an older version or another configuration does not.
    fix: Rewrite the pattern so that each character can be matched in only one way.
    must_match: '<<ruby>> SLUG = /\A(-?[a-z]+)+\z/'
    must_not_match: '<<ruby>> SLUG = /\A[a-z]+(-[a-z]+)*\z/'
