# Only the names were checked, against Grape 1.6.
# Grape. Its params are in rails.yaml, and its redirect is in sinatra.yaml.
version: 1
language: ruby
models:
  - match: headers.[]
    source: remote

  - match: sendfile
    shallow: true
    sink: path

  - match: error!
    does: exit
