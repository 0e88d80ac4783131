# Only the names were checked, against execa 9.6, cross-spawn 7.1, shell-quote 1.12, shlex 3.0 and shescape 2.1.
# Execa, cross-spawn and other wrappers of child_process. standard/process.yaml has their lists of arguments.
version: 1
language: javascript
models:
  # The first argument is the program, or a whole command. A tagged template passes its values as single arguments.
  - match:
      - "{execa,cross-spawn}"
      - execa.{execa,execaSync,execaNode,sync,command,commandSync,execaCommand,execaCommandSync,shell,shellSync}
      - cross-spawn.sync
      - "{child-process-promise,promisify-child-process}.{exec,spawn,execFile}"
      - "@actions.exec.{exec,getExecOutput}"
      - node-pty.spawn
      - ssh2.**.exec
      - node-ssh.**.execCommand
      - sudo-prompt.exec
    shallow: true
    sink: command
    sanitizes: all

  - match:
      - shell-quote.quote
      - shell-escape
      - shlex.{quote,join}
      - shescape.**.{quote,quoteAll,escape,escapeAll}
    sanitizes: command
