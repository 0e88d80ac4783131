# Checked against the MongoDB driver 3.6.
# The MongoDB driver and Spring Data MongoDB. A value that is a string cannot add operators to a query. Only text that
# is parsed can, and through $where it can run JavaScript.
version: 1
language: java
models:
  - match:
      - "{Document,BasicDBObject,BsonDocument}.parse"
      - BasicQuery.new
    when:
      0:
        has_known_text: true
    shallow: true
    sink: code

  # A whole document from input is a flaw only where it is used as a query.
  - match: "{MongoCollection,getCollection}.{find,countDocuments,deleteOne,deleteMany,updateOne,updateMany}"
    when:
      0:
        from:
          ends_with: .parse
    sink: nosql

  - match: BasicQuery.new
    when:
      0:
        type: String
    sink: nosql

  - match:
      - Filters.where
      - "{MongoCollection,getCollection}.mapReduce"
    shallow: true
    sink: code

  - match: "{Document,BasicDBObject}.**.{new,append,put}"
    when:
      0:
        equals: $where
    at: 1
    sink: code

  # What a query returns is the database's, whatever the query was built from.
  - match:
      - "{MongoCollection,getCollection}.{find,aggregate,distinct,findOneAndUpdate,findOneAndDelete}"
      - "{*MongoTemplate,*MongoOperations}.{find,findAndModify,findAndRemove,aggregate}"
    sanitizes: all
