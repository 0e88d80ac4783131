# Only the names were checked, against openai 3.3.
# OpenAI's client. Whoever can put text before a language model can steer its answer, so that counts as remote input.
version: 1
language: python
models:
  - match:
      - openai.**.{completions,responses}.{create,parse,stream}
      - openai.{ChatCompletion,Completion}.{create,acreate}
      - "*.chat.completions.{create,parse}"
    source: remote

  - match: openai.{OpenAI,AsyncOpenAI,AzureOpenAI,AsyncAzureOpenAI}
    at: [base_url, azure_endpoint]
    shallow: true
    sink: ssrf
