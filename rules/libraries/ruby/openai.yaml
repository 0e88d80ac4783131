# Only the names were checked, against ruby-openai 8.3.
# ruby-openai, and the official clients of OpenAI and Anthropic. Whoever can put text before a language model can steer
# its answer, so that counts as remote input.
version: 1
language: ruby
models:
  - match:
      - OpenAI.Client.{chat,completions}
      - OpenAI.Client.responses.create
      - Anthropic.Client.messages
    source: remote

  - match: "{OpenAI,Anthropic}.Client.new"
    at: [uri_base, base_url]
    shallow: true
    sink: ssrf
