# The process, its input and its children.
version: 1
language: ruby
models:
  - match:
      - ARGV
      - ENV
      - gets
      - STDIN.*
    source: local

  # An array as the first argument names the program, and no shell reads it. The pattern ` stands for backticks.
  - match:
      - "`"
      - system
      - exec
      - spawn
      - Kernel.{system,exec,spawn,open}
      - open
      - IO.popen
      - Open3.*
      - PTY.spawn
      - Process.spawn
    unless:
      0:
        - is: list
        # A string that starts like a list literal is treated in the same way.
        - starts_with: "["
    shallow: true
    sink: command

  - match:
      - Shellwords.{escape,shellescape,join}
      - "*.shellescape"
    sanitizes: command
