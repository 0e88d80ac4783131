# Only the names were checked, against Python 3.11.
# Reading JSON, with the json module and the packages that copy its interface.
version: 1
language: python
models:
  # Text that could not be a query operator can become one, and escaping that was done to it is undone.
  - match: "{json,orjson,ujson,simplejson,json_util}.loads"
    at: [0, s]
    does: decode
