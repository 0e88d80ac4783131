# Checked against the source of Kafka as of October 2024.
# The Kafka client. Other programs fill a topic, and it is not known who may.
version: 1
language: java
models:
  - match: ConsumerRecord.{value,key,headers}
    source: open
