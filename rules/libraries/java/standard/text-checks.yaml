# Checked against the source of JDK 25.
# Tests and replacements that restrict what a string can contain.
version: 1
language: java
models:
  - match: "*.matches"
    unless:
      1:
        is: given
    guard: matches-whole

  - match: Pattern.matches
    when:
      1:
        is: given
    at: [1, 0]
    guard: matches-whole

  # A matcher stands for its text and its expression, so its methods take neither.
  - match: "*.matcher"
    at: [0, receiver]
    guard: prepares-match

  - match: "*.find"
    unless:
      0:
        is: given
    guard: matches

  # Kotlin's Regex takes the text as its argument.
  - match: "*.{matches,matchEntire}"
    when: &compiled
      receiver:
        constant: true
    at: [0, receiver]
    guard: matches-whole

  - match: "*.containsMatchIn"
    when: *compiled
    at: [0, receiver]
    guard: matches

  - match: "*.lookingAt"
    guard: matches-start

  - match: "*.replace"
    unless:
      2:
        is: given
    guard: replaces-text

  - match: "*.replaceAll"
    guard: replaces-matches

  - match: "*.split"
    guard: splits

  - match: "*.{toCharArray,chars,codePoints,getBytes}"
    guard: lists-characters

  - match: "*.{charAt,codePointAt}"
    guard: takes-character

  - match: "*.{allMatch,all}"
    guard: tests-all

  - match: "*.{anyMatch,any}"
    guard: tests-any

  - match: "*.{noneMatch,none}"
    guard: tests-none

  - match: Character.isJavaIdentifier{Start,Part}
    at: 0
    safe_if_true: all

  # Apache Commons and Spring have static forms.
  - match: StringUtils.contains
    at: all
    guard: contains

  # With further arguments, it may look for whole texts and not for their characters.
  - match: StringUtils.containsAny
    unless:
      2:
        is: given
    at: all
    guard: contains-any

  - match: StringUtils.startsWith
    at: all
    guard: starts-with

  - match: StringUtils.endsWith
    at: all
    guard: ends-with

  - match: StringUtils.{replace,remove,replaceEach}
    unless:
      3:
        is: given
    at: all
    guard: replaces-text

  - match: "*.group"
    guard: takes-group

  - match: "*.replaceAll"
    unless:
      1:
        is: given
    guard: replaces-prepared

  # These throw unless the text is what they expect.
  - match:
      - "{Integer,Long,Short}.{parseInt,parseLong,parseShort,valueOf}"
      - UUID.fromString
    at: 0
    validates: all

  # Guava, Spring, Apache Commons and Kotlin.
  - match:
      - Preconditions.{checkArgument,checkState}
      - Assert.{isTrue,state}
      - Validate.{isTrue,validState}
      - require
      - check
    at: 0
    guard: asserts
