# Only the names were checked, against openai-php/client 0.20.
# The clients of OpenAI and Anthropic. Whoever can put text before a language model can steer its answer, so the answer
# counts as remote input.
version: 1
language: php
models:
  - match:
      - "{OpenAI,Anthropic}.**.{chat,completions,responses,messages}.create.{choices,content,outputText}"
    source: remote
