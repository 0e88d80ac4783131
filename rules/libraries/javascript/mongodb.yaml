# Checked against mongoose 9.13 and bson 7.4.
# MongoDB, Mongoose, and the stores that imitate them: MarsDB and NeDB.
version: 1
language: javascript
models:
  # A query object with "where" belongs to an SQL mapper, which binds its values.
  - match:
      - "*.{find,findOne,findOneAndUpdate,findOneAndDelete,findOneAndReplace,findOneAndRemove,exists}"
      - "*.{update,updateOne,updateMany,replaceOne,deleteOne,deleteMany,remove,count,countDocuments}"
    when:
      receiver:
        type:
          contains: [mongo, collection, marsdb, nedb]
          ignore_case: true
      0:
        - is: map
        - from:
            ends_with: [.body, .query]
    unless:
      0:
        has_key: where
      # What middleware left on a request is a record, whatever it is called.
      receiver:
        from:
          matches: ^\$(req|request)\.\w+$
    sink: nosql

  # The database runs these as JavaScript.
  - match: "*.{find,findOne,count,countDocuments,update,updateOne,updateMany,deleteOne,deleteMany}"
    at: $where
    sink: code

  - match: "{mongodb,mongoose}.**.{$where,mapReduce}"
    at: [0, 1]
    shallow: true
    sink: code

  # An identifier has only hexadecimal digits.
  - match:
      - "{ObjectId,ObjectID}.{new,createFromHexString}"
      - "{mongodb,bson,Types}.{ObjectId,ObjectID}"
    sanitizes: all

  - match:
      - ObjectId.isValid
      - mongoose.{isValidObjectId,isObjectIdOrHexString}
    at: 0
    safe_if_true: nosql

  - match:
      - mongo-sanitize
      - express-mongo-sanitize.sanitize
      - mongoose.sanitizeFilter
    sanitizes: nosql

  # What a query returns is the database's, whatever the query was built from.
  - match: "{mongodb,mongoose,marsdb,nedb,collection}.**.{find,findOneAnd*,findByIdAnd*,aggregate,distinct,update*}"
    sanitizes: all
