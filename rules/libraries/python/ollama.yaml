# Only the names were checked, against ollama 0.6.
# Ollama's client. Whoever can put text before a language model can steer its answer, so that counts as remote input.
version: 1
language: python
models:
  - match: ollama.**.{chat,generate}
    source: remote

  - match: ollama.{Client,AsyncClient}
    at: [0, host]
    shallow: true
    sink: ssrf
