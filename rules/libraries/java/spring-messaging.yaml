# Checked against the source of the Spring Framework as of August 2026.
# Spring's messaging: STOMP, RSocket and WebSocket handlers, and the listeners of queues.
version: 1
language: java
models:
  - match: "@.**.{MessageMapping,SubscribeMapping}.$parameter"
    unless:
      parameter_type:
        ends_with:
          - Principal
          - Authentication
          - Accessor
          - RSocketRequester
      parameter_annotations:
        contains: AuthenticationPrincipal
    source: remote

  - match:
      - "{TextMessage,BinaryMessage,WebSocketMessage}.{getPayload,getPayloadAsText,asBytes}"
      - WebSocketSession.{receive,getHandshakeHeaders,getUri}
    source: remote

  # Other programs fill a queue, and it is not known who may.
  - match: "@.**.{KafkaListener,KafkaHandler,RabbitListener,RabbitHandler,JmsListener,SqsListener}.$parameter"
    unless:
      parameter_type:
        one_of:
          - Acknowledgment
          - Acknowledgement
          - Channel
          - Consumer
          - Session
    source: open

  - match: "{RabbitTemplate,AmqpTemplate,JmsTemplate}.{receive,receiveAndConvert}"
    does: clean
    source: open
