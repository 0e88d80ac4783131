# Only the names were checked, against openai 6.49.
# OpenAI's client and Agents SDK. Whoever can put text before a language model can steer its answer, so the answer
# counts as remote input.
version: 1
language: javascript
models:
  - match: openai.**.{completions,responses}.{create,parse,stream}
    source: remote
    sanitizes: nosql

  - match: "@openai.agents.tool"
    does: call-handlers

  - match:
      - "@openai.agents.tool.execute.$callback0"
      - "@openai.agents.run.finalOutput"
    source: remote
    sanitizes: nosql
