# Checked against the source of JDK 25.
# The process, its input and its children: System, Runtime and ProcessBuilder. Neither of the last two uses a shell, so
# input runs as a command only if it names the program, or if the program is an interpreter.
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

  - match: ProcessBuilder.**.{new,command}
    at: all
    words: executed
    sink: command

  - match: ProcessBuilder.**.{new,command}
    at: all
    words: options
    sink: argument

  # One string is split at white space.
  - match: Runtime.**.exec
    at: 0
    words: executed
    sink: command

  - match: Runtime.**.exec
    unless:
      0: &windows-shell
        matches: '^(\S*\\)?(cmd|powershell|pwsh)(\.exe)?\s'
        ignore_case: true
    at: 0
    words: options
    sink: argument

  # The shells of Windows join the words again, and run them as a script.
  - match: Runtime.**.exec
    when:
      0: *windows-shell
    sink: command

  # An entry that input names can be LD_PRELOAD or BASH_ENV.
  - match: Runtime.**.exec
    when:
      1:
        first_item:
          starts_unknown: true
    at: 1
    sink: command

  - match: ProcessBuilder.**.environment.put
    shallow: true
    sink: command

  - match: Runtime.**.{load,loadLibrary}
    sink: include

  # What a program prints is not what it was started with.
  - match:
      - Runtime.**.exec
      - ProcessBuilder.**.start
    sanitizes: all
