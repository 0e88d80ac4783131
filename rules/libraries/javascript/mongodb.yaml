# MongoDB, Mongoose, and the stores that imitate them: MarsDB and NeDB.
version: 1
language: javascript
models:
  # A query object with "where" belongs to an SQL mapper, which binds its values.
  - match:
      - "*.{find,findOne,findOneAndUpdate,findOneAndDelete,update,updateOne}"
      - "*.{updateMany,deleteOne,deleteMany,remove,countDocuments}"
    when:
      receiver:
        type:
          contains:
            - mongo
            - collection
            - marsdb
            - nedb
          ignore_case: true
      0:
        - is: map
        # A string that starts like a map literal is treated in the same way.
        - starts_with: "{"
        - from:
            ends_with:
              - .body
              - .query
    unless:
      0:
        has_key: where
    sink: nosql

  # The database runs the $where operator as JavaScript.
  - match: "*.{find,findOne,count,countDocuments}"
    at: $where
    sink: code

  # What a query returns is the database's, whatever the query was built from.
  - match:
      - "*.findById"
      - "{mongodb,mongoose,marsdb,collection}.**.find"
    unless:
      receiver:
        - type: Object
        - type:
            ends_with:
              - req
              - request
              - ctx
    sanitizes: all
