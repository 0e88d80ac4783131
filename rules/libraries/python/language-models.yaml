# The clients of OpenAI, Anthropic, Ollama, LiteLLM and Gemini. Whoever can put text before a language model can steer
# its answer, so the answer counts as remote input.
version: 1
language: python
models:
  - match:
      - openai.**.{completions,responses}.create
      - anthropic.**.messages.create
      - ollama.{chat,generate}
      - litellm.{completion,acompletion}
      - genai.**.generate_content
    source: remote
