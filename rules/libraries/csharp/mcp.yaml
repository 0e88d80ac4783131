# Checked against ModelContextProtocol.Core 2.4.
# Servers of the Model Context Protocol. Whoever can put text before a language model can steer its calls of tools, so
# their arguments count as remote input.
version: 1
language: csharp
models:
  # Services are supplied without an attribute.
  - match: "@.{McpServerTool,McpServerPrompt,McpServerResource}.$parameter"
    unless:
      parameter_type:
        - matches: "^I(?!Enumerable|List|Collection|Dictionary|ReadOnly)[A-Z]"
        - matches: "(Server|Context|Service|Repository|Client|Connection|Manager|Factory|Provider|Options|Principal)$"
      parameter_annotations:
        contains: Services
    source: remote

  - match: McpServerTool.Create.$callback*
    when:
      parameter_type:
        equals: string
    source: remote

  - match:
      - CallToolRequestParams.Arguments
      - "{RequestContext,WithCallToolHandler.$callback0}.Params"
    source: remote
