# Checked against the source of openai-go and go-openai as of August 2026.
# The clients of OpenAI and Anthropic. Whoever can put text before a language model can steer its answer, so that counts
# as remote input.
version: 1
language: go
models:
  - match:
      - go-openai.**.{CreateChatCompletion,CreateChatCompletionStream,CreateCompletion}
      - openai-go.**.{Completions,Responses}.{New,NewStreaming}
      - anthropic-sdk-go.**.Messages.{New,NewStreaming}
    source: remote

  - match: "{openai-go,anthropic-sdk-go}.**.option.WithBaseURL"
    shallow: true
    sink: ssrf
