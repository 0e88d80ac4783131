# Checked against the source of PyMongo as of August 2026.
# What PyMongo stores and gives back, with Motor and Flask-PyMongo. A collection is a member or an entry of a database.
version: 1
language: python
models:
  - match: "{pymongo,motor,flask_pymongo,$db}.**.{[],get_collection}"
    store:
      action: open
      api: pymongo
      table: 0

  - match:
      - "{pymongo,motor,flask_pymongo,$db}.**.find"
      - $store.pymongo.{find,sort,limit,skip,to_list}
    store:
      action: read
      api: pymongo
      table: &collection [receiver, $receiver-name]

  - match: "*.{find_one,find_one_or_404}"
    store:
      action: read
      api: pymongo
      table: *collection
      returns: row

  - match: "*.{insert_one,insert_many}"
    store:
      action: create
      api: pymongo
      table: *collection
      fields: [0, document, documents]

  - match: "*.{update_one,update_many,replace_one,find_one_and_update,find_one_and_replace}"
    store:
      action: update
      api: pymongo
      table: *collection
      fields: [1, update, replacement]

  - match: "*.{delete_one,delete_many,find_one_and_delete}"
    store:
      action: delete
      api: pymongo
      table: *collection
