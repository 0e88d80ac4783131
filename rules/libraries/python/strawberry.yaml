# Only the names were checked, against Strawberry 0.324.
# Strawberry. The parameters of a field are the arguments that the client sent, except those that Strawberry supplies.
version: 1
language: python
models:
  - match: "@.{strawberry,strawberry_django}.{field,mutation,subscription}.$parameter"
    unless:
      parameter_name:
        one_of:
          - root
          - parent
          - info
      parameter_type:
        one_of:
          - Info
          - Parent
    source: remote
