# Only the names were checked, against anthropic 0.121.
# Anthropic's client. Whoever can put text before a language model can steer its answer, so that counts as remote input.
version: 1
language: python
models:
  - match: anthropic.**.{messages,completions}.{create,stream}
    source: remote

  - match: anthropic.{Anthropic,AsyncAnthropic}
    at: base_url
    shallow: true
    sink: ssrf
