# LiteLLM. Whoever can put text before a language model can steer its answer, so that counts as remote input.
version: 1
language: python
models:
  - match: &complete litellm.**.{completion,acompletion,text_completion}
    source: remote

  - match: *complete
    at: [api_base, base_url]
    shallow: true
    sink: ssrf
