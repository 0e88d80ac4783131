# Checked against the API reference of .NET 10.
# Tests and replacements that restrict what a string can contain.
version: 1
language: csharp
models:
  # A second argument may be a position from which to search.
  - match: "*.IndexOf"
    unless:
      1:
        constant: true
    guard: finds

  - match: "*.{IndexOfAny,ContainsAny}"
    guard: contains-any

  # A Regex object stands for the text of its pattern.
  - match: "*.{IsMatch,Match}"
    when: &compiled
      receiver:
        constant: true
    at: [0, receiver]
    guard: matches

  - match: Regex.{IsMatch,Match}
    unless: *compiled
    at: [0, 1]
    guard: matches

  - match: "*.Success"
    when:
      receiver:
        from:
          ends_with: Match
    guard: is-set

  - match: "*.Replace"
    when: *compiled
    unless:
      2:
        is: given
    at: [0, receiver, 1]
    guard: replaces-matches

  - match: Regex.Replace
    unless: *compiled
    at: [0, 1, 2]
    guard: replaces-matches

  - match: "*.Replace"
    guard: replaces-text

  - match: "*.{TrimStart,Trim}"
    guard: strips-start

  - match: "*.Split"
    guard: splits

  - match: "*.{Last,LastOrDefault}"
    guard: takes-last

  - match: "{string,String}.Join"
    at: [1, 0]
    guard: rejoins

  - match: "*.ToCharArray"
    guard: lists-characters

  - match: "*.All"
    guard: tests-all

  - match: "*.Any"
    guard: tests-any

  # Given a string and an index, these test only one of its characters.
  - match: "{char,Char}.Is{Letter,Digit,LetterOrDigit,AsciiLetter*,AsciiDigit,AsciiHexDigit*}"
    unless:
      1:
        is: given
    at: 0
    safe_if_true: all

  # These throw unless the text is what they expect.
  - match: "{int,long,Int32,Int64,Guid}.Parse"
    at: 0
    validates: all
