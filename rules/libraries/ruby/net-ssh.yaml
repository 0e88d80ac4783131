# Only the names were checked, against net-ssh 7.0.
# Net::SSH. The other machine gives a command to a shell.
version: 1
language: ruby
models:
  - match: Net.SSH.start.$callback0
    type: Net.SSH.start

  - match: Net.SSH.start.{exec,exec!}
    sink: command
