# Only the names were checked, against @types/amqplib 0.10.
# The client of RabbitMQ. Other services fill a queue, often with what their visitors sent.
version: 1
language: javascript
models:
  - match: amqplib.**.consume.$callback0
    source: open
