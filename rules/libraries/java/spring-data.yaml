# Spring Data. The framework implements a repository's methods from their names, and binds their arguments.
version: 1
language: java
models:
  # Sort.by accepts only the names of properties, but this accepts any expression.
  - match: JpaSort.{unsafe,andUnsafe}
    at: all
    sink: sql

  # What a repository returns is the database's, whatever it was asked for.
  - match:
      - "*.{findBy*,findAll*,findOne,findFirst*By*,findTop*By*,findDistinct*By*,countBy*,existsBy*}"
      - "*Repository.{getById,getOne,getReferenceById}"
    sanitizes: all

  - match:
      - Sort.by
      - PageRequest.of
    sanitizes: sql
