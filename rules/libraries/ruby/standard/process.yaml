# Checked against Ruby 3.1.
# The process, its input and its children: Kernel, IO, Open3, PTY and Shellwords.
version: 1
language: ruby
models:
  - match:
      - ARGV
      - ENV
      - gets
      - STDIN.*
    source: local

  # The pattern ` stands for backticks.
  - match:
      - "`"
      - Open3.{pipeline,pipeline_r,pipeline_w,pipeline_rw,pipeline_start}
    at: all
    shallow: true
    sink: command

  # One string is given to a shell. Several arguments are the words of a command line.
  - match: &start
      - system
      - exec
      - spawn
      - "{Kernel,Process}.{system,exec,spawn}"
      - Open3.{popen2,popen2e,popen3,capture2,capture2e,capture3}
      - PTY.spawn
    unless:
      1:
        is: given
    shallow: true
    sink: command

  - match: *start
    when: &several-words
      1:
        is: given
    unless: &environment
      0:
        is: map
    at: all
    words: executed
    sink: command

  - match: *start
    when: *several-words
    unless: *environment
    at: all
    words: options
    sink: argument

  # A hash of environment variables may come first.
  - match: *start
    when: *environment
    unless:
      2:
        is: given
    at: 1
    shallow: true
    sink: command

  - match: *start
    when: *environment
    at: 1+
    words: executed
    sink: command

  # Here the words are one array, and the second argument is a mode.
  - match: IO.popen
    unless: &array
      0:
        is: list
    shallow: true
    sink: command

  - match: IO.popen
    when: *array
    words: executed
    sink: command

  - match: IO.popen
    when: *array
    words: options
    sink: argument

  # A name that starts with "|" is a command.
  - match: &open
      - open
      - Kernel.open
    when: &may-be-command
      0:
        - starts_unknown: true
        - starts_with: "|"
    shallow: true
    sink: command

  - match: *open
    unless: *may-be-command
    shallow: true
    sink: path

  # What a program prints does not hold the input that was in its command.
  - match:
      - "`"
      - system
      - IO.popen
      - Open3.{popen2,popen2e,popen3,capture2,capture2e,capture3}
    sanitizes: all

  - match:
      - Shellwords.{escape,shellescape,join,shelljoin}
      - "*.{shellescape,shelljoin}"
    sanitizes: command
