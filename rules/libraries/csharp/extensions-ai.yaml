# Checked against Microsoft.Extensions.AI.Abstractions 11.0.
# Microsoft.Extensions.AI. Whoever can put text before a language model can steer its answer and its calls of
# functions, so both count as remote input.
version: 1
language: csharp
models:
  - match: IChatClient.{GetResponseAsync,GetStreamingResponseAsync,CompleteAsync}
    does: clean
    source: remote

  - match: AIFunctionFactory.Create.$callback*
    when:
      parameter_type:
        equals: string
    source: remote

  - match: ChatMessage.new
    when:
      0 role:
        mentions: ChatRole.System
    at: [1, content]
    shallow: true
    sink: prompt

  - match: ChatOptions.Instructions=
    sink: prompt
