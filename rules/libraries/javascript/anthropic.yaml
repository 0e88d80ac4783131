# Only the names were checked, against @anthropic-ai/sdk 1.25.
# Anthropic's client and Agent SDK. Whoever can put text before a language model can steer its answer, so the answer
# counts as remote input.
version: 1
language: javascript
models:
  - match:
      - "@anthropic-ai.**.messages.{create,stream,parse}"
      - "@anthropic-ai.claude-agent-sdk.tool.$callback0"
    source: remote
    sanitizes: nosql
