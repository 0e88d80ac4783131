# Checked against x/crypto 0.4.
# x/crypto/ssh. The other machine gives a command to a shell.
version: 1
language: go
models:
  - match: &run ssh.**.{Session,NewSession}.{Run,Start,Output,CombinedOutput}
    sink: command

  - match: *run
    sanitizes: all
