# Sinatra. Its params, request and session are in rails.yaml.
version: 1
language: ruby
models:
  - match: redirect
    unless:
      0:
        is: map
    shallow: true
    sink: redirect

  - match: halt
    does: exit
