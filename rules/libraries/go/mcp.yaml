# Checked against the source of the official SDK and of mcp-go as of August 2026.
# Servers of the Model Context Protocol, with the official SDK or with mcp-go. Whoever can put text before a language
# model can steer its calls of tools, so their arguments count as remote input.
version: 1
language: go
models:
  - match:
      - mcp.{CallToolRequest,ReadResourceRequest,GetPromptRequest}.Params
      - mcp.CallToolRequest.{GetString,RequireString,GetStringSlice,RequireStringSlice,GetArguments,GetRawArguments}
      - mcp.{ParseString,ParseStringMap,ParseArgument}
      - mcp.CallToolParamsFor.Arguments
      - mcp.{AddTool,NewTypedToolHandler,NewStructuredToolHandler}.$callback2
    source: remote

  - match: mcp.CallToolRequest.BindArguments
    source: remote
    does: fill
