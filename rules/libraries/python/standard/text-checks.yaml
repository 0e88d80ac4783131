# Checked against Python 3.11.
# Tests and replacements that restrict what a string can contain.
version: 1
language: python
models:
  - match: "*.find"
    when:
      0:
        has_known_text: true
    unless:
      1:
        is: given
    guard: finds

  - match: re.search
    at: [1, 0]
    guard: matches

  - match: re.match
    at: [1, 0]
    guard: matches-start

  - match: re.fullmatch
    at: [1, 0]
    guard: matches-whole

  # A compiled expression stands for its text.
  - match: "*.search"
    when: &compiled
      receiver:
        constant: true
    at: [0, receiver]
    guard: matches

  - match: "*.match"
    when: *compiled
    at: [0, receiver]
    guard: matches-start

  - match: "*.fullmatch"
    when: *compiled
    at: [0, receiver]
    guard: matches-whole

  # A further argument limits the number of replacements.
  - match: "*.replace"
    unless:
      2 count:
        is: given
    guard: replaces-text

  - match: re.sub
    unless:
      3 count:
        is: given
    at: [2, 0, 1]
    guard: replaces-matches

  - match: "*.sub"
    when: *compiled
    unless:
      2 count:
        is: given
    at: [1, receiver, 0]
    guard: replaces-matches

  - match: str.maketrans
    when:
      0:
        is: map
    at: 0
    does: same
    type: TranslationTable

  # Characters are looked up by their numbers, so a dictionary of strings replaces nothing unless maketrans converts it.
  - match: "*.translate"
    when:
      0:
        is: map
        from:
          ends_with: TranslationTable
    guard: replaces-by-table

  - match: "*.{lstrip,strip}"
    guard: strips-start

  - match: "*.split"
    when:
      0:
        is: given
    unless:
      receiver:
        from:
          one_of: [re, os.path, shlex]
    guard: splits

  # A limit leaves separators only in the first piece.
  - match: "*.rsplit"
    at: [receiver, 0]
    guard: splits

  - match: "*.join"
    when:
      receiver:
        constant: true
    at: [0, receiver]
    guard: rejoins

  - match: "*.group"
    unless:
      1:
        is: given
    guard: takes-group

  # These raise an exception unless the text is what they expect.
  - match:
      - int
      - float
      - uuid.UUID
    at: 0
    validates: all

  - match: isinstance
    when:
      1:
        from:
          one_of: [int, float, bool]
    at: 0
    safe_if_true: all
