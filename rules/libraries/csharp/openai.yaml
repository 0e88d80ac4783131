# Checked against the package OpenAI 2.15.
# The official client of OpenAI. The answer of a language model counts as remote input.
version: 1
language: csharp
models:
  - match: "*.{CompleteChat,CompleteChatAsync,CompleteChatStreaming,CompleteChatStreamingAsync}"
    does: clean
    source: remote

  - match:
      - SystemChatMessage.new
      - ChatMessage.CreateSystemMessage
    at: [0, content]
    shallow: true
    sink: prompt
