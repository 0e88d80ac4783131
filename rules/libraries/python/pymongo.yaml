# PyMongo. A dictionary from a request may hold query operators.
version: 1
language: python
models:
  - match:
      - pymongo.**.{find,find_one,find_one_and_update,update_one}
      - pymongo.**.{update_many,delete_one,delete_many,count_documents}
    sink: nosql
