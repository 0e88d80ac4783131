# Checked against the source of CliWrap as of March 2026.
# CliWrap. It uses no shell, and escapes arguments that are given as a list or through a builder.
version: 1
language: csharp
models:
  - match:
      - Cli.Wrap
      - Cli.Wrap.**.WithTargetFile
    at: [0, targetFilePath]
    shallow: true
    sink: command

  # The name ShellCommand marks a command whose program runs its argument as a script.
  - match: Cli.Wrap
    when:
      0 targetFilePath:
        matches: '(^|[/\\])(sh|bash|zsh|cmd|powershell|pwsh)(\.exe)?$'
        ignore_case: true
    type: ShellCommand

  - match: ShellCommand.**.WithArguments
    at: [0, arguments]
    sink: command

  # One string is passed as it is, and the program splits it.
  - match: Cli.Wrap.**.WithArguments
    unless:
      receiver:
        mentions: ShellCommand
    at: [0, arguments]
    shallow: true
    sink: argument

  # What a program prints is not what it was started with.
  - match: Cli.Wrap.**.{ExecuteAsync,ExecuteBufferedAsync}
    sanitizes: all
