# Checked against the source of Rails 8.2 alpha.
# Action Cable. A client can call each public method of a channel, and sends its one argument.
version: 1
language: ruby
models:
  - match: "{ActionCable.Channel.Base,ApplicationCable.Channel}.$parameter"
    when:
      parameter_index:
        equals: 0
    source: remote
