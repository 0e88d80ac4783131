# The clients of RabbitMQ, Kafka and MQTT. Other services fill a queue, often with what their visitors sent.
version: 1
language: javascript
models:
  - match: kafkajs.**.run
    does: call-handlers

  - match:
      - amqplib.**.consume.$callback0
      - kafkajs.**.run.{eachMessage,eachBatch}.$callback0
    source: open

  - match: mqtt.**.on.{$callback0,$callback1}
    when:
      event_name:
        equals: message
    source: open
