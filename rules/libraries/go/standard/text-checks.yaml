# Checked against the standard library of Go 1.26.
# Tests and replacements that restrict what a string can contain.
version: 1
language: go
models:
  - match:
      - "{strings,bytes}.{Contains,ContainsRune}"
      - slices.Contains
    at: all
    guard: contains

  - match: "{strings,bytes}.{ContainsAny,IndexAny}"
    at: all
    guard: contains-any

  - match: "{strings,bytes}.{Index,IndexByte,IndexRune}"
    at: all
    guard: finds

  - match: "{strings,bytes}.HasPrefix"
    at: all
    guard: starts-with

  - match: "{strings,bytes}.HasSuffix"
    at: all
    guard: ends-with

  - match: regexp.{Match,MatchString}
    at: [1, 0]
    guard: matches

  # A compiled expression stands for its text.
  - match: "*.{Match,MatchString,FindStringSubmatch,FindString}"
    when: &compiled
      receiver:
        constant: true
    at: [0, receiver]
    guard: matches

  - match: "*.ReplaceAll{,String,Literal,LiteralString,Func,StringFunc}"
    when: *compiled
    at: [0, receiver, 1]
    guard: replaces-matches

  - match: "{strings,bytes}.ReplaceAll"
    at: all
    guard: replaces-text

  # A negative count means that there is no limit.
  - match: "{strings,bytes}.Replace"
    when:
      3:
        starts_with: "-"
    at: [0, 1, 2]
    guard: replaces-text

  # A replacer stands for the list of its old and new texts.
  - match: strings.NewReplacer
    at: all
    does: list

  - match: "*.Replace"
    when:
      receiver:
        is: list
    at: [0, receiver]
    guard: replaces-by-table

  - match: strings.{TrimLeft,Trim}
    at: all
    guard: strips-start

  - match: strings.Split
    at: all
    guard: splits

  - match: strings.Join
    at: all
    guard: rejoins

  - match:
      - strings.{ContainsFunc,IndexFunc}
      - slices.ContainsFunc
    at: all
    guard: tests-any

  - match: unicode.Is{Letter,Digit,Number,Lower,Upper}
    at: 0
    safe_if_true: all

  # What is written holds no more input than the formatted text does, which a number cannot bring in.
  - match: fmt.Fprintf
    at: 1+
    does: format

  # These never return nil, so a validator that returns one of them has failed.
  - match:
      - errors.{New,Errorf}
      - fmt.Errorf
      - status.{Error,Errorf}
      - "{os,fs,io}.Err*"
    type: $error

  # These functions of pkg/errors return nil if they are given nil, so the result stands for the error that they wrap.
  - match: errors.{Wrap,Wrapf}
    at: 0
    does: same
