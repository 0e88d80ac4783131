# Anthropic's client. Whoever can put text before a language model can steer its answer, which is therefore open input.
version: 1
language: python
models:
  - match: anthropic.**.{messages,completions}.{create,stream}
    source: open

  - match: anthropic.{Anthropic,AsyncAnthropic}
    at: base_url
    shallow: true
    sink: ssrf
