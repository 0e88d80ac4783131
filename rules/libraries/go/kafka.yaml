# Checked against kafka-go 0.2, Sarama 1.22 and confluent-kafka-go 0.11.
# The clients of Kafka: kafka-go, Sarama and Confluent's.
version: 1
language: go
models:
  - match:
      - kafka-go.{Reader,NewReader}.{ReadMessage,FetchMessage}
      - kafka.{Consumer,NewConsumer}.ReadMessage
      - sarama.**.{Messages,ConsumerMessage}.{Key,Value}
    source: open
