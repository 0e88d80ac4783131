# Only the names were checked, against @types/node 26.6.
# The process, its input and its children: process, child_process, worker_threads and readline.
version: 1
language: javascript
models:
  - match: process.exit
    does: exit

  - match:
      - process.{argv,env,stdin}
      - util.parseArgs
    source: local

  # The command, or the name of the program. What a program prints is its own.
  - match: child_process.{exec,execSync,spawn,spawnSync,execFile,execFileSync,fork}
    shallow: true
    sink: command
    sanitizes: all

  # The arguments are a command only if a shell reads them. The option is true, or the path of a shell.
  - match: &with-arguments
      - child_process.{spawn,spawnSync,execFile,execFileSync}
      - cross-spawn.sync
      - cross-spawn
      - execa.{execa,execaSync,sync}
      - execa
    when:
      shell:
        has_known_text: true
        not: ["false", "null"]
    at: 1
    sink: command

  # Without that option, the program may itself be a shell or an interpreter.
  - match: *with-arguments
    at: [0, 1]
    words: executed
    shallow: true
    sink: command

  # These programs have options that run commands or write files, such as git's --upload-pack.
  - match: *with-arguments
    when:
      0:
        matches: '(^|[/\\])(git|hg|ssh|scp|rsync|curl|wget|tar|zip|find|sed|awk|npm|docker)(\.exe)?$'
    at: [0, 1]
    words: options
    shallow: true
    sink: argument

  - match: worker_threads.Worker.new
    shallow: true
    sink: include
