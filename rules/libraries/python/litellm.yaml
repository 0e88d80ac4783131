# LiteLLM. Whoever can put text before a language model can steer its answer, which is therefore open input.
version: 1
language: python
models:
  - match: &complete litellm.**.{completion,acompletion,text_completion}
    source: open

  - match: *complete
    at: [api_base, base_url]
    shallow: true
    sink: ssrf
