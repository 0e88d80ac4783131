# Matches against a regular expression that prove a string safe, in every language. An expression proves something only
# if it allows no arbitrary character and must match the whole text.
version: 1
models:
  # These functions match the whole text, so the expression needs no anchors.
  - match:
      - "*.matches"
      - "*.fullmatch"
    when:
      0: &closed
        matches: |-
          (?x)
          ^
          (?! .* ( \\[SWDsp] | \[\^ | (?<!\\) ['"<;`] ) )  # no wide or negated class, and no bare ' " < ; or `
          (?> \\.                                          # an escaped character,
            | \[ ( \\. | [^\]\\] )* \]                     # a class of characters,
            | [^.\\\[@\p{Unknown}]                         # or a known character other than "." and "@"
          )+
          $
    safe_if_true: all

  - match:
      - Pattern.matches
      - re.fullmatch
    when:
      0: *closed
    at: 1
    safe_if_true: all

  - match: "*.fullmatch"
    when:
      receiver: *closed
    at: 0
    safe_if_true: all

  # Java matches in two steps. The matcher stands for its text, and ClosedMatcher is a name that links these two models.
  - match: "*.matcher"
    when:
      receiver: *closed
    at: 0
    does: same
    type: ClosedMatcher

  - match: ClosedMatcher.matches
    safe_if_true: all

  # These functions accept a match anywhere, so the expression must have an anchor at each end.
  - match:
      - re.{match,search}
      - preg_match
      - regexp.MatchString
    when:
      0: &anchored
        matches: |-
          (?x)
          ^ [/\#~]? ( \^ | \\A )                           # perhaps a delimiter, and then the anchor for the start
          (?! .* ( \\[SWDsp] | \[\^ | (?<!\\) ['"<;`] ) )  # no wide or negated class, and no bare ' " < ; or `
          (?> \\.                                          # an escaped character,
            | \[ ( \\. | [^\]\\] )* \]                     # a class of characters,
            | [^.\\\[\p{Unknown}]                          # or a known character other than "."
          )+
          ( \$ | \\[zZ] ) ( [/\#~] \w* )? $                # the anchor for the end, and perhaps a delimiter with flags
    at: 1
    safe_if_true: all

  - match: "*.{test,match,IsMatch,MatchString,match?}"
    when:
      receiver: *anchored
    at: 0
    safe_if_true: all

  - match: "*.{match,match?,=~}"
    when:
      0: *anchored
    safe_if_true: all

  - match: Regex.IsMatch
    when:
      1: *anchored
    at: 0
    safe_if_true: all
