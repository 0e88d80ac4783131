# Code that is evaluated, called by name or deserialized at run time, and ERB templates.
version: 1
language: ruby
models:
  - match:
      - eval
      - "*.{instance_eval,class_eval,module_eval}"
      - "{Kernel,binding}.eval"
    shallow: true
    sink: code

  # Only if input is the whole name. With a known prefix or suffix, few methods can be reached.
  - match:
      - send
      - public_send
      - "*.{send,public_send,const_get,try}"
    when:
      0:
        matches: '^\p{Unknown}$'
    shallow: true
    sink: reflection

  - match:
      - Marshal.{load,restore}
      - "{YAML,Psych}.{load,unsafe_load}"
    sink: deserialization

  - match: ERB.new
    sink: template
