# Checked against the standard library of Go 1.26.
# The process, its input and its children: os, os/exec, syscall, flag, log and plugin.
version: 1
language: go
models:
  - match:
      - os.Exit
      - log.{Fatal,Fatalf,Fatalln}
    does: exit

  - match:
      - os.{Args,Getenv,LookupEnv,Environ,Stdin}
      - flag.{String,StringVar,Arg,Args}
    source: local

  - match: &command "{exec,execabs}.Command"
    at: all
    words: executed
    sink: command

  - match: *command
    at: all
    words: options
    sink: argument

  - match: &command-with-context "{exec,execabs}.CommandContext"
    at: 1+
    words: executed
    sink: command

  - match: *command-with-context
    at: 1+
    words: options
    sink: argument

  # These take the program's file, and then a whole command line, whose first word names the program again.
  - match: &start
      - syscall.{Exec,ForkExec,StartProcess}
      - os.StartProcess
    shallow: true
    sink: command

  - match: *start
    at: 1
    words: executed
    sink: command

  - match: exec.Cmd.new
    at: [Path, Args]
    words: executed
    sink: command

  # What a program prints does not hold the input that was in its command.
  - match: "{exec,execabs}.{Command,CommandContext}"
    sanitizes: all

  - match: plugin.Open
    shallow: true
    sink: include
