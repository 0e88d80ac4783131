# Checked against Microsoft.Azure.Cosmos 3.64.
# The client of Azure Cosmos DB. A QueryDefinition binds its parameters, so only text counts.
version: 1
language: csharp
models:
  - match: QueryDefinition.new
    at: [0, query]
    shallow: true
    sink: sql

  - match: "*.{GetItemQueryIterator,GetItemQueryStreamIterator}"
    when:
      0 queryText:
        - has_known_text: true
        - type: string
    at: [0, queryText]
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match: "*.{GetItemQueryIterator,GetItemQueryStreamIterator,ReadItemAsync}"
    sanitizes: all
