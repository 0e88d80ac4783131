# The clients of Kafka: kafka-go, Sarama and Confluent's.
version: 1
language: go
models:
  - match:
      - kafka-go.{Reader,NewReader}.{ReadMessage,FetchMessage}
      - kafka.{Consumer,NewConsumer}.ReadMessage
      - sarama.**.{Messages,ConsumerMessage}.{Key,Value}
    source: open
