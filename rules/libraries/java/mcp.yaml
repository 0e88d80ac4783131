# Checked against the source of the Java SDK as of August 2026.
# Servers of the Model Context Protocol: the Java SDK and Spring's annotations. Whoever can put text before a language
# model can steer its calls of tools, so their arguments count as remote input.
version: 1
language: java
models:
  - match: "@.**.{McpTool,McpResource,McpPrompt,McpComplete}.$parameter"
    unless:
      parameter_type:
        starts_with: Mcp
    source: remote

  - match:
      - "{CallToolRequest,GetPromptRequest}.arguments"
      - ReadResourceRequest.uri
    source: remote

  # A handler gets the exchange first, and then the request or its arguments.
  - match:
      - "{Sync,Async}{Tool,Resource,Prompt}Specification.new.$callback1"
      - "{Sync,Async}ToolSpecification.**.callHandler.$callback1"
      - McpServer.**.{tool,toolCall}.$callback1
    source: remote
