# Whoever can put text before a language model can steer its answer, so it counts as remote input.
version: 1
models:
  - {
      match: "openai.**.{completions,responses}.create @anthropic-ai.**.messages.create ai.{generateText,generateObject}",
      source: remote,
    }
