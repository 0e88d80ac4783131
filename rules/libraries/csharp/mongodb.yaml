# Checked against MongoDB.Driver 3.14.
# The MongoDB driver. A value that is a string cannot add operators to a query. Only text that is parsed can, and
# through $where it can run JavaScript.
version: 1
language: csharp
models:
  - match:
      - BsonDocument.Parse
      - JsonFilterDefinition.new
    when:
      0 json:
        has_known_text: true
    at: [0, json]
    shallow: true
    sink: code

  # A string is converted to a filter by parsing it.
  - match: &queries
      - "{IMongoCollection,GetCollection}.{Find,CountDocuments,DeleteOne,DeleteMany,UpdateOne,UpdateMany}{,Async}"
    when:
      0 filter:
        has_known_text: true
    at: [0, filter]
    shallow: true
    sink: code

  # A whole document from input is a flaw only where it is used as a query.
  - match: *queries
    when:
      0 filter:
        type:
          matches: '^(string|BsonDocument\.Parse|JsonFilterDefinition)$'
    at: [0, filter]
    shallow: true
    sink: nosql

  - match: BsonJavaScript.new
    at: [0, code]
    sink: code

  # What a query returns is the database's, whatever the query was built from.
  - match: "{IMongoCollection,GetCollection}.{Find,Aggregate,FindOneAndUpdate,FindOneAndDelete}{,Async}"
    sanitizes: all
