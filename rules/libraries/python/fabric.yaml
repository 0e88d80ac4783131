# Only the names were checked, against Fabric 2.6 and Invoke 2.0.
# Fabric, and Invoke, on which it is built. They give every command to a shell.
version: 1
language: python
models:
  - match: &run
      - fabric.**.{run,sudo,local}
      - invoke.**.{run,sudo}
    at: [0, command]
    sink: command

  - match: *run
    sanitizes: all
