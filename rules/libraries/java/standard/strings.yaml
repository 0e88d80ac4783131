# Checked against the source of JDK 25.
# Strings and characters.
version: 1
language: java
models:
  - match: "*.{length,size}"
    does: size

  - match: "*.{isEmpty,isBlank}"
    does: is-empty

  # These static forms, with those of Apache Commons, must come before the models for any receiver.
  - match:
      - Objects.equals
      - StringUtils.{equals,equalsIgnoreCase}
    at: all
    does: equals

  - match: "*.{equals,contentEquals}"
    does: equals

  # On a constant, this is left out, since the solver would compare two constants with regard to case.
  - match: "*.equalsIgnoreCase"
    unless:
      receiver:
        constant: true
        not:
          contains: "@"
    does: equals

  - match: "*.{contains,containsKey}"
    does: contains

  - match: "*.startsWith"
    does: starts-with

  - match: "*.endsWith"
    does: ends-with

  - match: "*.charAt"
    does: char-at

  - match: "*.{substring,subList}"
    does: substring

  - match: "*.indexOf"
    does: index-of

  - match: "*.toUpperCase"
    does: upper

  - match: "*.toLowerCase"
    does: lower

  - match: "*.{trim,strip}"
    does: trim

  # A locale may come before the format string.
  - match: "{String,MessageFormat}.format"
    unless:
      0:
        type:
          contains: Locale
    at: all
    does: format

  - match: "*.formatted"
    does: format

  - match: String.valueOf
    at: 0
    does: same

  - match: Character.{isLetter,isDigit,isLetterOrDigit}
    at: 0
    safe_if_true: all

  - match: "*.{replace,replaceAll,replaceFirst,stripIndent,stripLeading,stripTrailing,concat}"
    does: edit-text

  - match: "*.getChars"
    at: 2
    does: fill
