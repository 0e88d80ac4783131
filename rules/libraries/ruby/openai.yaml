# ruby-openai, and the official clients of OpenAI and Anthropic. Whoever can put text before a language model can steer
# its answer, which is therefore open input.
version: 1
language: ruby
models:
  - match:
      - OpenAI.Client.{chat,completions}
      - OpenAI.Client.responses.create
      - Anthropic.Client.messages
    source: open

  - match: "{OpenAI,Anthropic}.Client.new"
    at: [uri_base, base_url]
    shallow: true
    sink: ssrf
