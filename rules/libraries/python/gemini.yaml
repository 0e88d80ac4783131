# Only the names were checked, against google-genai 2.19.
# Gemini's clients. Whoever can put text before a language model can steer its answer, so that counts as remote input.
version: 1
language: python
models:
  - match: "{genai,generativeai}.**.{generate_content,generate_content_async,generate_content_stream,send_message}"
    source: remote
