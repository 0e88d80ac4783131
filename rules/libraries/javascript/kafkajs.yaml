# Only the names were checked, against kafkajs 2.2.
# KafkaJS. Other services fill a topic, often with what their visitors sent.
version: 1
language: javascript
models:
  - match: kafkajs.**.run
    does: call-handlers

  - match: kafkajs.**.run.{eachMessage,eachBatch}.$callback0
    source: open
