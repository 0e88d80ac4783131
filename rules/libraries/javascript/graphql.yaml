# Checked against graphql-js 16, and the typings of Apollo Server 5, GraphQL Tools 10 and graphql-http 1.
# GraphQL resolvers: graphql-js, Apollo Server, Yoga, Mercurius, GraphQL Tools, Nexus and Pothos. A resolver's second
# parameter has the field's arguments. Those have the schema's types, so they cannot hold the operators of a query.
version: 1
language: javascript
models:
  - match: "@.$entry.{Query,Mutation,Subscription}.*.$parameter"
    when:
      parameter_index:
        equals: 1
    source: remote
    sanitizes: nosql

  - match:
      - ApolloServer.new
      - "{graphql-yoga,@graphql-tools.schema,graphql-tools}.{createSchema,makeExecutableSchema}"
      - graphql.GraphQLObjectType.new
      - "{express-graphql.graphqlHTTP,graphql-http.**.createHandler}"
      - "{nexus,@pothos.core}.**.{queryField,mutationField,field}"
      - $t.{field,string,prismaField}
    does: call-handlers

  - match:
      - "{ApolloServer.new,createSchema,makeExecutableSchema}.resolvers.**.$callback1"
      - "{GraphQLObjectType.new,queryField,mutationField,field,$t.string,prismaField}.**.{resolve,subscribe}.$callback1"
    source: remote
    sanitizes: nosql

  # The functions of a root value have no parent, so the arguments come first.
  - match: "{graphqlHTTP,createHandler}.rootValue.*.$callback0"
    source: remote
    sanitizes: nosql
