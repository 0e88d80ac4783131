# Checked against the standard library of Kotlin 2.3.
# Kotlin's tests that restrict what a string can contain. Those with the name of a Java method are in text-checks.yaml.
version: 1
language: java
models:
  - match: Regex.{matches,matchEntire}
    at: [0, receiver]
    guard: matches-whole

  - match: Regex.{containsMatchIn,find}
    at: [0, receiver]
    guard: matches

  - match: Regex.replace
    at: [0, receiver, 1]
    guard: replaces-matches

  - match: "*.all"
    guard: tests-all

  - match: "*.any"
    guard: tests-any

  - match: "*.none"
    guard: tests-none

  - match: "*.{isLetter,isDigit,isLetterOrDigit}"
    unless:
      0:
        is: given
    safe_if_true: all

  - match: "*.{last,lastOrNull}"
    unless:
      0:
        is: given
    guard: takes-last

  # Without its folders, a path is only the name of a file.
  - match: "*.substringAfterLast"
    when:
      0:
        equals: /
    sanitizes: [path, include]
