# Pexpect, which splits a command into words without a shell.
version: 1
language: python
models:
  - match: pexpect.{spawn,run}
    at: [0, command, 1, args]
    words: executed
    sink: command

  - match: pexpect.{spawn,run}
    at: [0, command, 1, args]
    words: options
    sink: argument
