# Checked against the clients of Service Bus 7.21, Event Hubs 5.12 and Storage queues 12.28.
# Azure Service Bus, Event Hubs and Storage queues. Other programs fill a queue, and it is not known who may.
version: 1
language: csharp
models:
  - match:
      - "{ServiceBusReceivedMessage,ProcessMessageEventArgs.Message}.{Body,Subject,ApplicationProperties}"
      - "{EventData,ProcessEventArgs.Data}.{EventBody,Body}"
      - QueueMessage.{Body,MessageText}
    source: open
