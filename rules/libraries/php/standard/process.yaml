# Checked against the PHP manual and PHP 8.2.
# The process, its input and its children.
version: 1
language: php
models:
  - match:
      - $argv
      - $_ENV
      - getenv
      - getopt
      - readline
    source: local

  # What a program prints does not hold the input that was in its command.
  - match:
      - system
      - exec
      - shell_exec
      - passthru
      - popen
      - proc_open
      - pcntl_exec
      - expect_popen
    at: [0, command]
    shallow: true
    sink: command
    sanitizes: all

  - match: ssh2_exec
    at: 1
    sink: command
    sanitizes: all

  # A list is run without a shell.
  - match: proc_open
    when: &list
      0:
        is: list
    words: executed
    sink: command

  - match: proc_open
    when: *list
    words: options
    sink: argument

  # Variables such as LD_PRELOAD decide what the next child runs.
  - match: putenv
    when:
      0:
        starts_unknown: true
    sink: command

  - match:
      - escapeshellarg
      - escapeshellcmd
    sanitizes: command

  # It leaves spaces and paired quotes alone, so input can still add arguments.
  - match: escapeshellcmd
    sink: argument
