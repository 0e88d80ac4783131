# Only the names were checked, against Pika 1.2.
# Pika, a client of RabbitMQ. The fourth parameter of a consumer is the message.
version: 1
language: python
models:
  - match:
      - "*.basic_consume.$callback3"
      - pika.**.{basic_get,consume}
    source: open
