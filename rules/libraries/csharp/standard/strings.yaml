# Checked against the API reference of .NET 10.
# Strings.
version: 1
language: csharp
models:
  - match: "*.{Length,Count}"
    does: size

  - match: "{string,String}.IsNullOr*"
    at: 0
    does: is-empty

  # The static form compares two arguments. In text.Equals(other, comparison), the next model applies.
  - match: "{string,String}.Equals"
    when:
      1:
        not:
          contains: "@"
    unless:
      1:
        mentions: StringComparison
    at: [0, 1]
    does: equals

  - match: "*.Equals"
    does: equals

  - match: "*.{Contains,ContainsKey}"
    does: contains

  - match: "*.StartsWith"
    does: starts-with

  - match: "*.EndsWith"
    does: ends-with

  - match: "*.IndexOf"
    does: index-of

  - match: "*.ToUpper*"
    does: upper

  - match: "*.ToLower*"
    does: lower

  - match: "*.Trim"
    does: trim

  # A culture may come before the format string. In that case the next model applies.
  - match: "{string,String}.Format"
    unless:
      0:
        mentions: Culture
    at: all
    does: format

  - match: "{string,String}.Format"
    at: 1+
    does: format

  - match: "*.{Replace,ReplaceLineEndings,TrimStart,TrimEnd,Normalize}"
    does: edit-text
