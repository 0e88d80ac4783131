# Only the names were checked, against PyMongo 3.11.
# PyMongo, with Motor and Flask-PyMongo. A dictionary from a request may hold query operators.
version: 1
language: python
models:
  # Only find is also a method of other things.
  - match: &query
      - "{pymongo,motor,flask_pymongo}.**.find"
      - "{$collection,$db.*}.find"
      - "*.{find_one,find_one_or_404,find_one_and_update,find_one_and_replace,find_one_and_delete}"
      - "*.{update_one,update_many,replace_one,delete_one,delete_many,count_documents}"
    at: [0, filter]
    sink: nosql

  - match: "{pymongo,motor,flask_pymongo}.**.{aggregate,command}"
    at: [0, pipeline, command]
    sink: nosql

  # The server runs this entry as JavaScript.
  - match: *query
    at: ["0[$where]", "filter[$where]"]
    shallow: true
    sink: code

  - match: *query
    sanitizes: all

  - match: bson.**.ObjectId
    sanitizes: all
