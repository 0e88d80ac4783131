# Checked against the source of graphql-java as of August 2026.
# graphql-java, and Netflix's DGS framework on top of it.
version: 1
language: java
models:
  - match: "*.{dataFetcher,defaultDataFetcher}.$callback0"
    type: DataFetchingEnvironment

  - match:
      - "*DataFetchingEnvironment.{getArgument,getArguments,getArgumentOrDefault,getVariables}"
      - "@.**.InputArgument"
    source: remote

  - match: "@.**.{DgsQuery,DgsMutation,DgsSubscription,DgsData}.$parameter"
    unless:
      parameter_type:
        ends_with: DataFetchingEnvironment
    source: remote
