# Text: strings, bytes and fmt.
version: 1
language: go
models:
  - match: strings.Contains
    at: all
    does: contains

  # Without ".." or a separator, a path cannot climb out of its folder.
  - match: strings.Contains
    when:
      1:
        one_of:
          - ..
          - ../
          - '..\'
          - /
    at: 0
    safe_if_false: path

  - match: strings.HasPrefix
    at: all
    does: starts-with

  # A path stays in the folder that it starts with, but only once its ".." segments are resolved.
  - match: strings.HasPrefix
    at: 0
    requires: dot-segments
    safe_if_true: path

  # The prefix must fix the host: it is a URL up to the slash after the host, or a path on this site.
  - match: strings.HasPrefix
    when:
      1:
        known_start:
          matches: '^(https?://[^/]+/|/[^/\\])'
    at: 0
    safe_if_true: [ssrf, redirect]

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
