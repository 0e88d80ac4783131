# Checked against Hot Chocolate 16.7.
# Hot Chocolate, a GraphQL server. A resolver's parameter is an argument if it is a string or an input type.
version: 1
language: csharp
models:
  - match:
      - "@.{QueryType,MutationType,SubscriptionType,ExtendObjectType}.*.$parameter"
      - "@.{Query,Mutation}.$parameter"
    when:
      parameter_type:
        - equals: string
        - ends_with: Input
    unless:
      parameter_annotations:
        matches: "Parent|Service|State|EventMessage"
    source: remote

  - match: "*.Resolve.$callback0"
    type: IResolverContext

  # GraphQL.NET calls the same method GetArgument.
  - match: "{IResolverContext,IMiddlewareContext,IResolveFieldContext}.{ArgumentValue,ArgumentOptional,GetArgument}"
    source: remote
