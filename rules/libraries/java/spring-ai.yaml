# Checked against the source of Spring AI as of August 2026.
# Spring AI. Whoever can put text before a language model can steer its answer and its calls of tools, so both count
# as remote input. LangChain4j and Quarkus mark their tools with an annotation of the same name.
version: 1
language: java
models:
  - match: "@.**.Tool.$parameter"
    unless:
      parameter_type:
        one_of:
          - ToolContext
          - InvocationParameters
          - McpLog
          - McpConnection
      parameter_annotations:
        contains: ToolMemoryId
    source: remote

  - match:
      - ChatClient.**.{content,entity,chatResponse}
      - "*ChatModel.call"
    does: clean
    source: remote

  # The package names are long, so each step of a chain is given the short name again.
  - match: ChatClient.**.{create,builder,build,prompt,user,system,call}
    type: ChatClient

  - match:
      - ChatClient.**.{system,defaultSystem}
      - SystemMessage.new
      - SystemPromptTemplate.new
    shallow: true
    sink: prompt

  # The text of a filter is parsed and becomes part of the store's query. A built filter binds its values.
  - match: SearchRequest.**.{filterExpression,withFilterExpression}
    when:
      0:
        has_known_text: true
    sink: sql
