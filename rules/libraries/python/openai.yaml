# OpenAI's client. Whoever can put text before a language model can steer its answer, which is therefore open input.
version: 1
language: python
models:
  - match:
      - openai.**.{completions,responses}.{create,parse,stream}
      - openai.{ChatCompletion,Completion}.{create,acreate}
      - "*.chat.completions.{create,parse}"
    source: open

  - match: openai.{OpenAI,AsyncOpenAI,AzureOpenAI,AsyncAzureOpenAI}
    at: [base_url, azure_endpoint]
    shallow: true
    sink: ssrf
