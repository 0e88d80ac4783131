# Checked against mongo-driver 1.8.
# MongoDB's driver. A value of type string cannot be an operator, so only a filter that is decoded whole counts.
version: 1
language: go
models:
  - match:
      - bson.{M,D,E,A}.new
      - mongo.Pipeline.new
    does: new-map

  - match: &query
      - mongo.**.{Find,FindOne,FindOneAndUpdate,FindOneAndReplace,FindOneAndDelete,CountDocuments}
      - mongo.**.{UpdateOne,UpdateMany,ReplaceOne,DeleteOne,DeleteMany,Aggregate,RunCommand}
    at: 1
    shallow: true
    sink: nosql

  # The name of a field comes before the filter.
  - match: mongo.**.Distinct
    at: 2
    shallow: true
    sink: nosql

  # The server runs this entry as JavaScript.
  - match: *query
    at: 1[$where]
    shallow: true
    sink: code

  # What a query returns is the database's, whatever the query was built from.
  - match: *query
    sanitizes: all

  - match: "{primitive,bson}.ObjectIDFromHex"
    sanitizes: all
