# Checked against the API reference of .NET 10.
# The process, its input and its children: Environment, Console and Process. A child is started without a shell, so
# input runs as a command only if it names the program, or if the program is a shell.
version: 1
language: csharp
models:
  - match: Environment.{Exit,FailFast}
    does: exit

  - match:
      - Environment.{GetEnvironmentVariable,GetCommandLineArgs,CommandLine}
      - Console.{ReadLine,In,OpenStandardInput}
      - $args
    source: local

  # The name of the program.
  - match:
      - Process.Start
      - ProcessStartInfo.new
      - "{StartInfo,ProcessStartInfo}.FileName="
    at: [0, fileName]
    shallow: true
    sink: command

  # Its settings have been judged one by one.
  - match:
      - Process.Start
      - ProcessStartInfo.new
    sanitizes: all

  # The name ShellStart marks the settings of a shell, whose arguments are a command.
  - match: ProcessStartInfo.new
    when:
      0 fileName: &shell
        matches: '(^|[/\\])(sh|bash|zsh|cmd|powershell|pwsh)(\.exe)?$'
        ignore_case: true
    type: ShellStart

  - match: "{StartInfo,ProcessStartInfo}.FileName="
    when:
      0: *shell
    tags: ShellStart

  - match:
      - Process.Start
      - ProcessStartInfo.new
    when:
      0 fileName: *shell
    at: [1, arguments]
    sink: command

  - match:
      - ShellStart.Arguments=
      - ShellStart.ArgumentList.Add
    sink: command

  - match: "{StartInfo,ProcessStartInfo}.Arguments="
    when:
      0: &shell-option
        matches: '^\s*(/[cCkK]|-c|-Command)\s'
    sink: command

  # Any other program takes them only as arguments. One string is split at spaces and quotes, so input can add options.
  - match:
      - Process.Start
      - ProcessStartInfo.new
    unless:
      0 fileName: *shell
    at: [1, arguments]
    shallow: true
    sink: argument

  - match: "{StartInfo,ProcessStartInfo}.Arguments="
    unless:
      0: *shell-option
      receiver:
        mentions: ShellStart
    sink: argument
