# Checked against the source of openai-java as of August 2026.
# The official clients of OpenAI and Anthropic, whose builders look alike. The answer of a language model counts as
# remote input.
version: 1
language: java
models:
  - match:
      - "{OpenAIClient,OpenAIOkHttpClient}.**.{completions,responses}.create"
      - "{AnthropicClient,AnthropicOkHttpClient}.**.messages.create"
    does: clean
    source: remote

  - match:
      - ChatCompletionCreateParams.**.{addSystemMessage,addDeveloperMessage}
      - ResponseCreateParams.**.instructions
      - MessageCreateParams.**.system
    shallow: true
    sink: prompt
