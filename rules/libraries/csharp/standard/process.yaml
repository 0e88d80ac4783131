# The process, its input and its children: Environment, Console and Process.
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
      - "*.StartInfo.FileName="
      - ProcessStartInfo.FileName=
    shallow: true
    sink: command

  # The arguments of a shell are a command.
  - match:
      - Process.Start
      - ProcessStartInfo.new
    when:
      0: &shell
        matches: '(^|[/\\])(sh|bash|cmd|powershell|pwsh)(\.exe)?$'
        ignore_case: true
    at: 1
    sink: command

  - match: "{StartInfo,ProcessStartInfo}.Arguments="
    when:
      0: &shell-option
        matches: '^\s*(/[cCkK]|-c|-Command)\b'
    sink: command

  # Any other program takes them only as arguments.
  - match:
      - Process.Start
      - ProcessStartInfo.new
    unless:
      0: *shell
    at: 1
    shallow: true
    sink: argument

  - match: "{StartInfo,ProcessStartInfo}.Arguments="
    unless:
      0: *shell-option
    sink: argument
