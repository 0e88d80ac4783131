# The process, its input and its children: sys, os, argparse, subprocess and shlex.
version: 1
language: python
models:
  # What a program prints does not hold the input that was in its command.
  - match: subprocess.*
    sanitizes: all

  - match:
      - sys.exit
      - os._exit
    does: exit

  - match:
      - sys.{argv,stdin}
      - os.{environ,getenv}
      - input
      - argparse.**.parse_args
    source: local

  - match:
      - os.{system,popen,execl,execlp,execv,execvp,startfile}
      - subprocess.{getoutput,getstatusoutput}
      - asyncio.create_subprocess_shell
      - pty.spawn
    sink: command

  # A list that starts with a known program other than a shell runs only that program.
  - match: subprocess.{run,call,check_call,check_output,Popen}
    unless:
      0 args:
        - first_item:
            known_start:
              matches: "^[^ ]"
            not:
              matches: '^(\S*/)?((ba|z|da)?sh|cmd|powershell|env|sudo)(\.exe)?( |$)'
        # A string that starts like a list literal is treated in the same way.
        - known_start:
            matches: '^\[[^ ]'
    at: [0, args]
    sink: command

  - match:
      - shlex.{quote,join}
      - pipes.quote
    sanitizes: command
