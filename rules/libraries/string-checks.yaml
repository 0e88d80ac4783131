# Tests on a string that look alike in several languages. Each guard works out from its operands what the test proves.
# $in is the operator "in". Each language has more in standard/text-checks.yaml.
version: 1
models:
  - match: "*.{$in,contains,Contains,includes,include?,has,containsKey,ContainsKey,key?}"
    unless:
      receiver:
        from: &packages
          matches: (^|\.)(strings|bytes|slices|StringUtils)$
    guard: contains

  - match: "*.$in"
    does: contains

  # A second argument is a position from which to search.
  - match: "*.indexOf"
    unless:
      1:
        is: given
    guard: finds

  - match: "*.{startsWith,StartsWith,startswith,start_with?}"
    unless:
      receiver:
        from: *packages
    guard: starts-with

  - match: "*.{endsWith,EndsWith,endswith,end_with?}"
    unless:
      receiver:
        from: *packages
    guard: ends-with
