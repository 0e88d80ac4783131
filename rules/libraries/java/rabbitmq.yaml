# Checked against the RabbitMQ client 5.0.
# The RabbitMQ client. Other programs fill a queue, and it is not known who may.
version: 1
language: java
models:
  - match:
      - "{Delivery,GetResponse,basicGet}.getBody"
      - Channel.basicConsume.$callback1
    source: open

  - match: "{DefaultConsumer,Consumer}.handleDelivery.$parameter"
    unless:
      parameter_type:
        one_of:
          - String
          - Envelope
    source: open
