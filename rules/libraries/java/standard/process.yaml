# The process, its input and its children: System, Runtime and ProcessBuilder.
version: 1
language: java
models:
  - match: System.exit
    does: exit

  - match:
      - System.{getenv,in}
      - $args
    source: local

  # The platform's own properties are not the user's.
  - match: System.getProperty
    unless:
      0:
        starts_with:
          - os.
          - java.
          - user.
          - file.
          - path.
          - line.
          - sun.
          - catalina.
    source: local

  # The command and its environment.
  - match: Runtime.**.exec
    at: [0, 1]
    sink: command

  - match: ProcessBuilder.{new,command}
    at: all
    sink: command

  - match: Runtime.**.exec
    sanitizes: all
