# Checked against the standard library of Go 1.26.
# Text: strings, bytes and fmt.
version: 1
language: go
models:
  - match: strings.Contains
    at: all
    does: contains

  - match: strings.HasPrefix
    at: all
    does: starts-with

  - match: strings.HasSuffix
    at: all
    does: ends-with

  - match: strings.EqualFold
    at: all
    does: equals

  - match: strings.ToUpper
    at: 0
    does: upper

  - match: strings.ToLower
    at: 0
    does: lower

  - match: strings.TrimSpace
    at: 0
    does: trim

  - match: fmt.{Sprintf,Errorf}
    at: all
    does: format

  - match: "{strings.Builder,bytes.Buffer,bytes.NewBuffer*}.Write*"
    does: store

  - match: "{strings.Builder,bytes.Buffer,bytes.NewBuffer*}.Reset"
    does: reset

  - match: strings.{Replace,ReplaceAll,Trim,TrimRight,TrimSuffix}
    at: 0
    does: edit-text

  - match: fmt.{Fprint,Fprintln}
    when:
      0:
        from:
          contains: [strings.Builder, bytes.Buffer, bytes.NewBuffer]
    at: all
    does: store

  - match: fmt.Fprintf
    when:
      0:
        from:
          contains: [strings.Builder, bytes.Buffer, bytes.NewBuffer]
    at: 0
    does: fill

  # Both results are parts of the text.
  - match:
      - "{strings,bytes}.Cut"
      - "{path,filepath}.Split"
      - net.SplitHostPort
    results: 2
