# go-shellquote and shellescape, which quote words for a shell.
version: 1
language: go
models:
  - match:
      - go-shellquote.Join
      - shellescape.{Quote,QuoteCommand}
    sanitizes: command
