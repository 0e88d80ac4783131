# Checked against Commons Exec 1.3.
# Apache Commons Exec. It uses no shell, and splits a parsed line at white space.
version: 1
language: java
models:
  - match: CommandLine.{parse,new}
    when: &commons-exec
      file_imports:
        starts_with: org.apache.commons.exec
    at: 0
    words: executed
    sink: command

  - match: CommandLine.parse
    when: *commons-exec
    at: 0
    words: options
    sink: argument

  # The name ShellLine marks a line whose program runs its argument as a script.
  - match: CommandLine.{parse,new}
    when:
      0:
        matches: '^(\S*[/\\])?(sh|bash|zsh|cmd|powershell|pwsh)(\.exe)?(\s|$)'
        ignore_case: true
    type: ShellLine

  - match: ShellLine.**.{addArgument,addArguments}
    sink: command

  # Unlike addArgument, this splits its text into several arguments.
  - match: CommandLine.**.addArguments
    unless:
      receiver:
        mentions: ShellLine
    shallow: true
    sink: argument
