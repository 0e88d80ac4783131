# Checked against graphql-php 15.37.
# graphql-php and Lighthouse. A resolver's second parameter has the field's arguments.
version: 1
language: php
models:
  - match: ObjectType.new
    does: call-handlers

  - match:
      - ObjectType.new.**.{resolve,resolveField}.$callback1
      - "{Query,Mutation}.resolve.$parameter"
    when:
      parameter_index:
        equals: 1
    source: remote
    sanitizes: nosql
