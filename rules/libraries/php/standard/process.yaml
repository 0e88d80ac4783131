# The process, its input and its children.
version: 1
language: php
models:
  - match:
      - $argv
      - $_ENV
      - getenv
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
    shallow: true
    sink: command
    sanitizes: all

  - match:
      - escapeshellarg
      - escapeshellcmd
    sanitizes: command
