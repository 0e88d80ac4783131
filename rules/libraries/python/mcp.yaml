# Only the names were checked, against the Python SDK 2.0.
# Servers and clients of the Model Context Protocol. Whoever can put text before a language model can steer its calls of
# tools, so their parameters count as remote input.
version: 1
language: python
models:
  # The server is often imported from a file where its class cannot be seen, so the decorator is known by its method.
  - match:
      - "@.*.{tool,call_tool,read_resource,get_prompt}.$parameter"
      - "@.{mcp,fastmcp}.**.{tool,resource,prompt,call_tool,read_resource,get_prompt}.$parameter"
      - "{mcp,fastmcp}.**.{add_tool,tool}.$callback*"
    unless:
      parameter_type:
        ends_with: Context
      parameter_name:
        one_of:
          - ctx
          - context
    source: remote

  - match: mcp.**.StdioServerParameters
    at: [command, args]
    words: executed
    sink: command

  - match: mcp.**.ClientSession.{call_tool,read_resource,get_prompt,list_tools}
    does: clean
    source: open
