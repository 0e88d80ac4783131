# The MongoDB driver. A filter that is parsed from text may hold code.
version: 1
language: csharp
models:
  - match: "{BsonDocument.Parse,JsonFilterDefinition.new}"
    shallow: true
    sink: code
