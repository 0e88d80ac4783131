# Only the names were checked, against graphql 1.13.
# graphql-ruby. The parameters of a resolver are the arguments that the client sent.
version: 1
language: ruby
models:
  - match:
      - GraphQL.Schema.{Mutation,RelayClassicMutation,Resolver,Subscription}.{resolve,subscribe}.$parameter
      - "{BaseMutation,BaseResolver}.resolve.$parameter"
    source: remote

  # A type's fields look like its helpers. Only in the root types is nearly every method a field.
  - match: "{GraphQL.Schema.Object,BaseObject}.$parameter"
    when:
      file_path:
        matches: (query|mutation)(_type)?\.rb$
    source: remote
