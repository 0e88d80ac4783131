# Only the names were checked, against @modelcontextprotocol/sdk 1.32.
# Servers of the Model Context Protocol. A language model chooses a tool's arguments, and whoever can put text before it
# can steer it.
version: 1
language: javascript
models:
  - match:
      - "{McpServer,$server,$mcpServer}.{tool,registerTool,prompt,registerPrompt}.$callback0"
      - "{McpServer,$server,$mcpServer}.{resource,registerResource}.{$callback0,$callback1}"
      - FastMCP.{addTool,addPrompt}.{execute,load}.$callback0
    source: remote
    sanitizes: nosql

  - match: "{@modelcontextprotocol.**,$server,server}.setRequestHandler.$callback0"
    source: remote

  - match: FastMCP.{addTool,addPrompt}
    does: call-handlers

  # What another server's tool returns.
  - match: "@modelcontextprotocol.**.Client.{callTool,readResource}"
    source: open
