# Ollama's client. Whoever can put text before a language model can steer its answer, which is therefore open input.
version: 1
language: python
models:
  - match: ollama.**.{chat,generate}
    source: open

  - match: ollama.{Client,AsyncClient}
    at: [0, host]
    shallow: true
    sink: ssrf
