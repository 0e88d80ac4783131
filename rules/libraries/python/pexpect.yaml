# Checked against Pexpect 4.8.
# Pexpect, which splits a command into words without a shell.
version: 1
language: python
models:
  - match: pexpect.spawn
    at: [0, command, 1, args]
    words: executed
    sink: command

  - match: pexpect.spawn
    at: [0, command, 1, args]
    words: options
    sink: argument

  # Its second argument is a timeout.
  - match: pexpect.run
    at: [0, command]
    words: executed
    sink: command

  - match: pexpect.run
    at: [0, command]
    words: options
    sink: argument
