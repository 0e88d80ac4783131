# NATS, a message broker.
version: 1
language: go
models:
  - match: nats.**.Msg.{Data,Subject,Header}
    source: open
