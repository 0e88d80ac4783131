# Checked against nats.go 1.22.
# NATS, a message broker.
version: 1
language: go
models:
  - match: nats.**.Msg.{Data,Subject,Header}
    source: open
