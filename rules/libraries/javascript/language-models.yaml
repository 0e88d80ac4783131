# The clients of OpenAI and Anthropic, and the AI SDK. Whoever can put text before a language model can steer its
# answer, so the answer counts as remote input.
version: 1
language: javascript
models:
  - match:
      - openai.**.{completions,responses}.create
      - "@anthropic-ai.**.messages.create"
      - ai.{generateText,generateObject}
    source: remote
