# Checked against the source of Spring for GraphQL as of June 2026.
# Spring for GraphQL. Other parameters of a handler, such as the parent object, come from the server.
version: 1
language: java
models:
  - match: "@.**.{Argument,Arguments,ProjectedPayload}"
    when:
      enclosing_annotations:
        matches: '@(Query|Mutation|Subscription|Schema|Entity)Mapping\b'
    source: remote
