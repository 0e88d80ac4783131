# Paramiko, an SSH client.
version: 1
language: python
models:
  - match: "*.exec_command"
    sink: command
