# Checked against the standard library of Go 1.26.
# Numbers, times and encodings: strconv, math, time, encoding/hex and encoding/json.
version: 1
language: go
models:
  - match: time.{Time,Duration}
    does: number

  - match:
      - strconv.{Atoi,Parse*}
      - time.Parse*
      - math.*
      - hex.EncodeToString
    sanitizes: all

  # The text is a number if parsing it succeeds.
  - match: strconv.{Atoi,ParseInt,ParseUint}
    at: 0
    safe_if_true: all

  # The encoder escapes "<", ">" and "&".
  - match: json.Marshal*
    sanitizes: xss
