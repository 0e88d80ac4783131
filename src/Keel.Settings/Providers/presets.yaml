# Providers that work from an environment variable alone. With no model configured, the first one whose
# key is set is used. Prices are US dollars for a million tokens; a model without them has an unknown cost.
presets:
  anthropic:
    base_url: https://api.anthropic.com
    base_url_env: ANTHROPIC_BASE_URL
    api_key_env: ANTHROPIC_API_KEY
    default_model: claude-sonnet-5
    type: messages
    models:
      claude-sonnet-5:
        limit: {context: 1000000, output: 128000}
        cost: {input: 2, output: 10, cache_read: 0.2, cache_write: 2.5}
      claude-opus-5:
        limit: {context: 1000000, output: 128000}
        cost: {input: 5, output: 25, cache_read: 0.5, cache_write: 6.25}
      claude-haiku-4-5:
        limit: {context: 200000, output: 64000}
        cost: {input: 1, output: 5, cache_read: 0.1, cache_write: 1.25}
  openai:
    base_url: https://api.openai.com/v1
    base_url_env: OPENAI_BASE_URL
    api_key_env: OPENAI_API_KEY
    default_model: gpt-5.4
    type: responses
    # Nearly every server that imitates OpenAI has Chat Completions; few have Responses.
    other_host_type: chat-completions
    compat: {max_tokens_field: max_completion_tokens}
    models:
      gpt-5.4:
        reasoning: {effort: medium}
  gemini:
    base_url: https://generativelanguage.googleapis.com
    base_url_env: [GOOGLE_GEMINI_BASE_URL, GEMINI_BASE_URL]
    api_key_env: GEMINI_API_KEY
    default_model: gemini-3.8-flash
    type: generate-content
  xai:
    base_url: https://api.x.ai/v1
    api_key_env: XAI_API_KEY
    default_model: grok-4.7
    type: responses
  deepseek:
    base_url: https://api.deepseek.com/v1
    api_key_env: DEEPSEEK_API_KEY
    default_model: deepseek-v4-pro
    type: chat-completions
  groq:
    base_url: https://api.groq.com/openai/v1
    api_key_env: GROQ_API_KEY
    default_model: openai/gpt-oss-120b
    type: chat-completions
  openrouter:
    base_url: https://openrouter.ai/api/v1
    api_key_env: OPENROUTER_API_KEY
    default_model: openai/gpt-5.4
    type: chat-completions

# The short names that scripts written for Claude Code pass to --model.
model_pools:
  sonnet: anthropic/claude-sonnet-5
  opus: anthropic/claude-opus-5
  haiku: anthropic/claude-haiku-4-5

# Model keys that Keel does not use, and keeps from its children all the same.
other_key_env:
  - ANTHROPIC_AUTH_TOKEN
  - AWS_BEARER_TOKEN_BEDROCK
  - AZURE_OPENAI_API_KEY
  - CEREBRAS_API_KEY
  - CLAUDE_CODE_OAUTH_TOKEN
  - CODEX_API_KEY
  - COHERE_API_KEY
  - FIREWORKS_API_KEY
  - GOOGLE_API_KEY
  - KIMI_API_KEY
  - MISTRAL_API_KEY
  - MOONSHOT_API_KEY
  - OLLAMA_API_KEY
  - TOGETHER_API_KEY
