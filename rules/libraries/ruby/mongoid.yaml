# Only the names were checked, against Mongoid 9.1 and mongo 2.5.
# Mongoid, and MongoDB's driver. A hash from a request may hold query operators.
version: 1
language: ruby
models:
  - match:
      - Mongoid.Document.**.{where,find_by,any_of,all_of}
      - Mongo.Client.**.{find,find_one_and_update,update_one,update_many,delete_one,delete_many,aggregate}
    unless:
      0:
        from:
          ends_with: .permit
    shallow: true
    sink: nosql

  # The server runs these as JavaScript.
  - match: "*.{for_js,map_reduce}"
    shallow: true
    sink: code

  - match: "*.{where,find}"
    at: $where
    shallow: true
    sink: code

  - match: BSON.ObjectId.from_string
    sanitizes: all
