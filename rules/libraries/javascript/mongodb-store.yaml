# Only the names were checked, against the typings of Mongoose 9.13 and mongodb 7.10.
# What the MongoDB driver and Mongoose store and give back. Older versions of both also take a callback.
version: 1
language: javascript
models:
  - match:
      - "*.collection"
      - "{marsdb,Mongo}.Collection.new"
    store:
      action: open
      api: mongodb
      table: 0

  - match: mongoose.Schema{,.new}
    store:
      action: describe
      fields: 0

  - match: $column.{Number,Date,Boolean,ObjectId,BigInt,Decimal128,UUID,enum}
    store: clean

  - match: $column.{set,validate,match}
    store: check

  - match: mongoose.**.model
    store:
      action: open
      api: mongodb
      table: 0
      fields: 1

  # A model that NestJS has injected is known by the name of its field, such as noteModel.
  - match:
      - $store.mongodb.{find,findOne,findById}
      - mongoose.Model.{find,findOne,findById}
    store:
      action: read
      api: mongodb
      table: &model [receiver, $receiver-name]
      callback: 1

  - match:
      - $store.mongodb.{where,equals,select,project,sort,limit,skip,populate,lean,orFail}
      - $store.mongodb.{exec,toArray,next,toObject,toJSON}
    store:
      action: read
      callback: 1

  - match: $store.mongodb.get
    store:
      action: get
      key: 0

  - match:
      - $store.mongodb.{new,create,insert,insertOne,insertMany}
      - mongoose.Model.{create,insertOne,insertMany}
    store:
      action: create
      api: mongodb
      table: *model
      fields: 0
      callback: 1

  - match:
      - $store.mongodb.{update,updateOne,updateMany,replaceOne}
      - $store.mongodb.{findOneAndUpdate,findOneAndReplace,findByIdAndUpdate}
      - mongoose.Model.{updateOne,updateMany,replaceOne,findOneAndUpdate,findOneAndReplace,findByIdAndUpdate}
    store:
      action: update
      api: mongodb
      table: *model
      fields: 1
      callback: 1

  - match: $store.mongodb.set
    store:
      action: update
      key: 0
      values: 1
      fields: 0

  - match: $store.mongodb.save
    store:
      action: update
      fields: receiver
      callback: 1

  - match:
      - $store.mongodb.{remove,deleteOne,deleteMany,findOneAndDelete,findByIdAndDelete}
      - mongoose.Model.{deleteOne,deleteMany,findOneAndDelete,findByIdAndDelete}
    store:
      action: delete
      api: mongodb
      table: *model
