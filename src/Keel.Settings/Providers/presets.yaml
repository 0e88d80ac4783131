# What Keel knows of providers and models. A preset takes every key of an entry under `providers`, and these:
#   base_url, base_url_env   its address, and the variables that replace it; base_path is added to one that has no path
#   api_key_env              the variables that hold its key; a preset without any needs none
#   default_model            with no model configured, the first preset that has one and whose key is set is used
# Prices are US dollars for a million tokens. A model without them has an unknown cost.
presets:
  anthropic:
    base_url: https://api.anthropic.com
    base_url_env: ANTHROPIC_BASE_URL
    api_key_env: ANTHROPIC_API_KEY
    default_model: claude-sonnet-5
    type: messages
    models:
      claude-sonnet-5:
        {
          limit: &million { context: 1000000, output: 128000 },
          cost: { input: 2, output: 10, cache_read: 0.2, cache_write: 2.5 },
        }
      claude-opus-5: { limit: *million, cost: { input: 5, output: 25, cache_read: 0.5, cache_write: 6.25 } }
      claude-fable-5: { limit: *million, cost: { input: 10, output: 50, cache_read: 1, cache_write: 12.5 } }
      claude-haiku-4-5:
        { limit: { context: 200000, output: 64000 }, cost: { input: 1, output: 5, cache_read: 0.1, cache_write: 1.25 } }
  openai:
    base_url: https://api.openai.com/v1
    base_url_env: OPENAI_BASE_URL
    api_key_env: OPENAI_API_KEY
    default_model: gpt-5.4
    type: responses
    # Nearly every server that imitates OpenAI has Chat Completions; few have Responses.
    other_host_type: chat-completions
    compat: { max_tokens_field: max_completion_tokens }
    models:
      gpt-5.4:
        reasoning: { effort: medium }
        limit: &long { context: 1050000, input: 922000, output: 128000 }
        cost:
          { input: 2.5, output: 15, cache_read: 0.25, long: { above: 272000, input: 5, output: 22.5, cache_read: 0.5 } }
      gpt-5.5:
        {
          limit: *long,
          cost:
            { input: 5, output: 30, cache_read: 0.5, long: { above: 272000, input: 10, output: 45, cache_read: 1 } },
        }
      gpt-5.4-mini:
        {
          limit: &short { context: 400000, input: 272000, output: 128000 },
          cost: { input: 0.75, output: 4.5, cache_read: 0.075 },
        }
  gemini:
    base_url: https://generativelanguage.googleapis.com
    base_url_env: [GOOGLE_GEMINI_BASE_URL, GEMINI_BASE_URL]
    api_key_env: GEMINI_API_KEY
    default_model: gemini-3.8-flash
    type: generate-content
    models:
      gemini-3.8-flash: { limit: &gemini { input: 1048576, output: 65536 } }
      gemini-3.5-flash: { limit: *gemini, cost: { input: 1.5, output: 9, cache_read: 0.15 } }
      gemini-3.1-pro-preview:
        {
          limit: *gemini,
          cost:
            { input: 2, output: 12, cache_read: 0.2, long: { above: 200000, input: 4, output: 18, cache_read: 0.4 } },
        }
  xai:
    base_url: https://api.x.ai/v1
    api_key_env: XAI_API_KEY
    default_model: grok-4.7
    type: responses
    models:
      grok-4.3:
        {
          limit: { context: 1000000 },
          cost:
            {
              input: 1.25,
              output: 2.5,
              cache_read: 0.2,
              long: { above: 200000, input: 2.5, output: 5, cache_read: 0.4 },
            },
        }
  deepseek:
    base_url: https://api.deepseek.com/v1
    api_key_env: DEEPSEEK_API_KEY
    default_model: deepseek-v4-pro
    type: chat-completions
    compat: { reasoning_filler: "", thinking_switch: true }
    models:
      deepseek-v4-pro: { limit: { context: 1000000, output: 384000 }, modalities: &text { input: [text] } }
  groq:
    base_url: https://api.groq.com/openai/v1
    api_key_env: GROQ_API_KEY
    default_model: openai/gpt-oss-120b
    type: chat-completions
    compat: { max_tokens_field: max_completion_tokens, limits_path: /openai/v1/models }
    models:
      openai/gpt-oss-120b:
        {
          limit: { context: 131072, output: 65536 },
          modalities: *text,
          cost: { input: 0.15, output: 0.6, cache_read: 0.075 },
        }
  openrouter:
    base_url: https://openrouter.ai/api/v1
    api_key_env: OPENROUTER_API_KEY
    default_model: openai/gpt-5.4
    type: chat-completions
    compat: { limits_path: /api/v1/models }
  together:
    base_url: https://api.together.xyz/v1
    api_key_env: TOGETHER_API_KEY
    default_model: zai-org/GLM-5.2
    type: chat-completions
    compat: { limits_path: /v1/models }
    models:
      zai-org/GLM-5.2:
        {
          limit: { context: 262144, output: 164000 },
          modalities: *text,
          cost: { input: 1.4, output: 4.4, cache_read: 0.26 },
        }
  kimi:
    base_url: https://api.moonshot.ai/v1
    api_key_env: [MOONSHOT_API_KEY, KIMI_API_KEY]
    default_model: kimi-k2.7-code
    type: chat-completions
    compat: { reasoning_filler: " ", thinking_switch: true, limits_path: /v1/models }
    models:
      kimi-k2.7-code: { limit: { context: 262144, output: 262144 }, cost: { input: 0.95, output: 4, cache_read: 0.19 } }
  # A model is named by its deployment.
  azure:
    base_url_env: AZURE_OPENAI_ENDPOINT
    base_path: /openai/v1
    api_key_env: AZURE_OPENAI_API_KEY
    type: responses
    compat: { key_header: api-key, max_tokens_field: max_completion_tokens }
  codex:
    base_url: https://chatgpt.com/backend-api/codex
    default_model: gpt-5.5
    type: responses
    responses_websocket: true
    compat: { sends_output_limit: false }
    oauth:
      issuer: https://auth.openai.com
      authorize_url: /oauth/authorize
      token_url: /oauth/token
      device_url: /api/accounts/deviceauth
      device_flow: codex
      scopes: openid profile email offline_access api.connectors.read api.connectors.invoke
      redirect_port: 1455
      parameters: { id_token_add_organizations: true, codex_cli_simplified_flow: true, originator: keel }
    headers: { originator: keel }
    models:
      gpt-5.5: { limit: *short }
  ollama:
    base_url: http://127.0.0.1:11434
    base_url_env: OLLAMA_HOST
    type: ollama
    compat: { text_tool_calls: true }
  lmstudio:
    base_url: http://127.0.0.1:1234/v1
    type: chat-completions
    compat: { text_tool_calls: true, limits_path: /api/v0/models }
  llamacpp:
    base_url: http://127.0.0.1:8080/v1
    type: chat-completions
    compat: { text_tool_calls: true, limits_path: /props }
  vllm:
    base_url: http://127.0.0.1:8000/v1
    type: chat-completions
    compat: { text_tool_calls: true, limits_path: /v1/models }

# The short names that scripts written for Claude Code pass to --model.
model_pools:
  sonnet: anthropic/claude-sonnet-5
  opus: anthropic/claude-opus-5
  haiku: anthropic/claude-haiku-4-5

# Model keys that Keel does not use, and keeps from its children all the same.
other_key_env:
  - ANTHROPIC_AUTH_TOKEN
  - AWS_BEARER_TOKEN_BEDROCK
  - CEREBRAS_API_KEY
  - CLAUDE_CODE_OAUTH_TOKEN
  - CODEX_API_KEY
  - COHERE_API_KEY
  - FIREWORKS_API_KEY
  - GOOGLE_API_KEY
  - MISTRAL_API_KEY
  - OLLAMA_API_KEY
