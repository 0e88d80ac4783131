# Checked against shellescape 1.4, and the source of go-shellquote as of April 2018.
# go-shellquote and shellescape, which quote words for a shell.
version: 1
language: go
models:
  - match:
      - go-shellquote.Join
      - shellescape.{Quote,QuoteCommand}
    sanitizes: command
