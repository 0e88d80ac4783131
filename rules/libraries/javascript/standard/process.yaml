# The process, its input and its children: process and child_process.
version: 1
language: javascript
models:
  - match: process.exit
    does: exit

  - match: process.{argv,env,stdin}
    source: local

  # The command, or the name of the program.
  - match: child_process.{exec,execSync,spawn,spawnSync,execFile,execFileSync,fork}
    shallow: true
    sink: command

  # The arguments are a command only if a shell reads them.
  - match: child_process.{spawn,spawnSync,execFile,execFileSync}
    when:
      0 shell:
        - equals: true
        - matches: '(^|/)((ba|z)?sh|cmd|powershell)(\.exe)?$'
    at: 1
    sink: command
