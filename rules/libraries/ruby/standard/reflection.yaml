# Only the names were checked, against Ruby 3.1.
# Methods that are looked up by name. With a known prefix or suffix, few can be reached. "send" is in code.yaml.
version: 1
language: ruby
models:
  - match:
      - "*.{__send__,try!,method,public_method,singleton_method,instance_method}"
      - __send__
      - method
      - public_method
    when:
      0:
        has_known_text: false
    shallow: true
    sink: reflection
