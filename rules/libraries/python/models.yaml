# Whoever can put text before a language model can steer its answer and its calls of tools, so both count as remote input.
version: 1
models:
  - {
      match: "openai.**.{completions,responses}.create anthropic.**.messages.create ollama.{chat,generate} litellm.{completion,acompletion} genai.**.generate_content",
      source: remote,
    }
  - { match: "@.{mcp,server}.tool.$parameter", unless: { 0: "^(int|float|bool|Context)$" }, source: remote }
