# The process, its input and its children: os, os/exec, syscall, flag and log.
version: 1
language: go
models:
  - match:
      - os.Exit
      - log.{Fatal,Fatalf,Fatalln}
    does: exit

  - match:
      - os.{Args,Getenv,LookupEnv,Stdin}
      - flag.{String,Arg,Args}
    source: local

  # The name of the program.
  - match:
      - exec.Command
      - syscall.Exec
      - os.StartProcess
    shallow: true
    sink: command

  - match: exec.CommandContext
    at: 1
    shallow: true
    sink: command

  # The arguments are a command only if the program is a shell.
  - match: exec.Command
    when:
      0: &shell
        matches: '(^|/)((ba|z)?sh|cmd|powershell)(\.exe)?$'
    at: 1+
    sink: command

  - match: exec.CommandContext
    when:
      1: *shell
    at: 2+
    sink: command
