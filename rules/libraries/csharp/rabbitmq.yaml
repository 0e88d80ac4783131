# Checked against RabbitMQ.Client 7.2.
# The RabbitMQ client. Other programs fill a queue, and it is not known who may.
version: 1
language: csharp
models:
  - match: "{BasicDeliverEventArgs,BasicGetResult,BasicGet,BasicGetAsync}.Body"
    source: open
