# Checked against Confluent.Kafka 2.16.
# Confluent's Kafka client. Other programs fill a topic, and it is not known who may.
version: 1
language: csharp
models:
  - match: "{ConsumeResult,Consume}.Message"
    source: open
