# Checked against JMS 1.1.
# Jakarta Messaging, formerly JMS. Other programs fill a queue, and it is not known who may.
version: 1
language: java
models:
  - match:
      - TextMessage.getText
      - MapMessage.getString
      - "{Message,TextMessage,MapMessage,BytesMessage}.getStringProperty"
      - JMSConsumer.receiveBody
    when:
      file_imports:
        contains: .jms
    source: open
