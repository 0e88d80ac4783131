# Regular expressions that are slow, in every language.
version: 1
models:
  # The solver looks up these paths when it has proved a pattern slow, to learn which rule to report.
  - match: $exponential-pattern
    sink: exponential-pattern

  - match: $polynomial-pattern
    sink: polynomial-pattern

  - match: $defended-pattern
    sink: defended-pattern

  # A piece that ends at a constant below 10,000, or has such a length, is too short for a polynomial pattern to matter.
  - match: "*.{slice,substring,substr,Substring}"
    when:
      1: &short-length
        matches: '^\d{1,4}$'
    sanitizes: &needing-long-input [polynomial-pattern, defended-pattern]

  - match: "{substr,mb_substr}"
    when:
      2: *short-length
    sanitizes: *needing-long-input

  - match: "*.{take,truncate}"
    when:
      0: *short-length
    sanitizes: *needing-long-input
