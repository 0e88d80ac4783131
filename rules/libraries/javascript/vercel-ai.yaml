# Only the names were checked, against ai 6.0.
# The AI SDK, and the clients of Gemini, Mistral and Ollama. Whoever can put text before a language model can steer its
# answer, so the answer and the arguments of tools count as remote input.
version: 1
language: javascript
models:
  - match: ai.{tool,dynamicTool,generateText,streamText}
    does: call-handlers

  - match:
      - ai.{generateText,generateObject,streamText,streamObject}
      - ai.{tool,dynamicTool}.execute.$callback0
      - ai.{generateText,streamText}.tools.*.execute.$callback0
      - "@google.{genai,generative-ai}.**.{generateContent,generateContentStream,sendMessage}"
      - "@mistralai.**.chat.{complete,stream}"
      - ollama.**.{chat,generate}
    source: remote
    sanitizes: nosql
