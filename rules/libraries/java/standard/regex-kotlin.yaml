# Checked against the standard library of Kotlin 2.3.
# Kotlin's regular expressions: kotlin.text.Regex.
version: 1
language: java
models:
  # A Regex stands for its text, which conditions can then test.
  - match: Regex.new
    at: 0
    does: same

  - match: "*.{toRegex,toPattern}"
    does: same
    type: Regex

  - match: Regex.new
    at: [0, pattern]
    sink: regex

  - match: "*.{toRegex,toPattern}"
    at: receiver
    sink: regex

  - match: Regex.{escape,fromLiteral}
    sanitizes: regex
