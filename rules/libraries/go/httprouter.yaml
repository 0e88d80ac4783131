# Checked against httprouter 1.3.
# The httprouter router.
version: 1
language: go
models:
  - match: httprouter.{Params,ParamsFromContext}.{ByName,Value}
    source: remote
    sanitizes: nosql
