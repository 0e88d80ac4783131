# Checked against the API reference of .NET 10.
# Regex.
version: 1
language: csharp
models:
  # A Regex stands for the text of its pattern, which conditions can then test.
  - match: Regex.new
    unless:
      1:
        starts_unknown: true
    at: 0
    does: same

  - match: Regex.new
    shallow: true
    sink: regex

  # Only the static methods take a pattern. A receiver with known text is a Regex object.
  - match: Regex.{IsMatch,Match,Matches,Replace,Split}
    unless:
      receiver:
        known_start:
          empty: false
          not:
            starts_with: "@"
    at: 1
    shallow: true
    sink: regex

  - match: Regex.Escape
    sanitizes: regex

  - match: Regex.new
    regex:
      pattern: 0 pattern
      flags: 1 options
      timeout: 2 matchTimeout matchTimeoutMilliseconds

  # The static methods.
  - match: Regex.{IsMatch,Match}
    regex:
      pattern: 1 pattern
      text: 0 input
      flags: 2 options
      timeout: 3 matchTimeout
      mode: first

  - match: Regex.{Matches,EnumerateMatches,Count,Split,EnumerateSplits}
    regex:
      pattern: 1 pattern
      text: 0 input
      flags: 2 options
      timeout: 3 matchTimeout
      mode: all

  - match: Regex.Replace
    regex:
      pattern: 1 pattern
      text: 0 input
      flags: 3 options
      timeout: 4 matchTimeout
      mode: all

  # The methods of a Regex object.
  - match: "*.{IsMatch,Match}"
    regex:
      pattern: receiver
      compiled: true
      text: 0 input
      mode: first

  - match: "*.{Matches,EnumerateMatches,Count,Split,EnumerateSplits,Replace}"
    regex:
      pattern: receiver
      compiled: true
      text: 0 input
      mode: all
