# Only the names were checked, against kafka-python 2.0.
# The clients of Kafka: kafka-python, aiokafka and confluent-kafka.
version: 1
language: python
models:
  - match:
      - "{kafka.KafkaConsumer,aiokafka.AIOKafkaConsumer}.{[],poll,getone,getmany}"
      - confluent_kafka.Consumer.{poll,consume}
    source: open
