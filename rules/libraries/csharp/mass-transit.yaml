# Checked against MassTransit 8.5 and NServiceBus 7.0.
# MassTransit, and NServiceBus, whose handlers look alike. Other programs fill a queue, and it is not known who may.
version: 1
language: csharp
models:
  - match: ConsumeContext.Message
    source: open

  - match: IHandleMessages.Handle.$parameter
    unless:
      parameter_type:
        equals: IMessageHandlerContext
    source: open
