# Checked against Python 3.11.
# The process, its input and its children: sys, os, argparse, subprocess and shlex.
version: 1
language: python
models:
  - match:
      - sys.exit
      - os._exit
    does: exit

  - match:
      - sys.{argv,stdin}
      - os.{environ,getenv}
      - input
      - raw_input
      - argparse.**.{parse_args,parse_known_args}
      - optparse.**.parse_args
    source: local

  # A subcommand's function is stored as a default, and is then called with the parsed arguments.
  - match: argparse.**.set_defaults.$callback0
    source: local

  # These always give their text to a shell.
  - match:
      - os.{system,popen,popen2,popen3,popen4}
      - subprocess.{getoutput,getstatusoutput}
      - commands.{getoutput,getstatusoutput}
      - asyncio.**.create_subprocess_shell
    at: [0, cmd, command]
    sink: command

  - match: os.startfile
    at: [0, filepath]
    sink: command

  # With a shell, a string is the script. Of a list, the first item is.
  - match: &start subprocess.{run,call,check_call,check_output,Popen}
    when: &with-shell
      shell:
        not:
          one_of:
            - false
            - 0
            - "null"
    at: [0, args, "0[0]", "args[0]"]
    shallow: true
    sink: command

  - match: *start
    unless: *with-shell
    at: [0, args]
    words: executed
    sink: command

  - match: *start
    unless: *with-shell
    at: [0, args]
    words: options
    sink: argument

  - match: &start-from-words
      - asyncio.**.create_subprocess_exec
      - pty.spawn
    at: [program, argv, all]
    words: executed
    sink: command

  - match: *start-from-words
    at: [program, argv, all]
    words: options
    sink: argument

  # These take the program's file, and then a whole command line, whose first word names the program again.
  - match: &replace-process os.{execl,execle,execlp,execlpe,execv,execve,execvp,execvpe,posix_spawn,posix_spawnp}
    at: [0, path, file]
    shallow: true
    sink: command

  - match: *replace-process
    at: [1+, args, argv]
    words: executed
    sink: command

  # The same, after a mode.
  - match: &spawn os.{spawnl,spawnle,spawnlp,spawnlpe,spawnv,spawnve,spawnvp,spawnvpe}
    at: [1, file]
    shallow: true
    sink: command

  - match: *spawn
    at: [2+, args]
    words: executed
    sink: command

  # What a program prints does not hold the input that was in its command.
  - match:
      - subprocess.{run,call,check_call,check_output,Popen,getoutput,getstatusoutput}
      - asyncio.**.{create_subprocess_exec,create_subprocess_shell}
      - os.{system,popen}
    sanitizes: all

  # The words stand for the line that they were split from, whose start says which program runs.
  - match: shlex.split
    at: [0, s]
    does: same

  - match:
      - shlex.{quote,join}
      - pipes.quote
    sanitizes: command
