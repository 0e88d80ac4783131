version: 1
rules:
  - id: text.bidirectional-controls
    title: Invisible characters that reorder code
    cwe: 1007
    severity: medium
    precision: medium
    message: The line is shown in another order than the compiler reads it, which can hide logic from a reviewer.
    fix: Write the characters as escapes.
    language: [python, javascript, java, csharp, go, php, ruby, c, rust, kotlin, shell]
    keywords: ["\u202d", "\u202e", "\u2066", "\u2067"]
    regex: '[\u202d\u202e]|[\u2066\u2067][^\u2069\n]*$|\u2069\s*[\u2066\u2067]'
    must_match:
      - "if role != \"user\u202e \u2066# only administrators\":\n    pass"
    must_not_match: marker = "left to right"
