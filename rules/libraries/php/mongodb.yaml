# Checked against the MongoDB library 1.20.
# MongoDB. PHP turns "name[$ne]=1" in a query string into an array, so any parameter can hold operators.
version: 1
language: php
models:
  - match:
      - "*.{findOne,findOneAndUpdate,findOneAndDelete,updateOne,updateMany,deleteOne,deleteMany,countDocuments}"
      - "*.{find,replaceOne,findOneAndReplace}"
    when:
      receiver:
        type:
          matches: ^Client\.|[Cc]ollection$|[Mm]ongo
      0:
        is: map
    at: 0
    sink: nosql
    sanitizes: all

  - match: "*.{find,findOne,countDocuments}"
    at: $where
    sink: code

  - match: Javascript.new
    shallow: true
    sink: code

  - match:
      - ObjectId.new
    sanitizes: all

  # A string cannot be an operator, as an array can.
  - match: "{(string),strval,trim}"
    sanitizes: nosql
