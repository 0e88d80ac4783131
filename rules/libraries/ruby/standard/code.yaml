# Only the names were checked, against Ruby 3.1.
# Code that is evaluated, loaded or called by name at run time.
version: 1
language: ruby
models:
  - match:
      - eval
      - instance_eval
      - class_eval
      - module_eval
      - "*.{instance_eval,class_eval,module_eval}"
      - "{Kernel,binding,TOPLEVEL_BINDING}.eval"
      - InstructionSequence.compile
    shallow: true
    sink: code

  - match:
      - load
      - require
      - require_relative
      - Kernel.{load,require}
    shallow: true
    sink: include

  # Only if input is the whole name. With a known prefix or suffix, few methods can be reached.
  - match:
      - send
      - public_send
      - __send__
      - "*.{send,public_send,__send__,try,try!}"
    when:
      0:
        matches: '^\p{Unknown}$'
    unless:
      # These send a message, and call no method.
      receiver:
        from:
          matches: (?i)sock|\bws\b|channel|producer
    shallow: true
    sink: reflection
