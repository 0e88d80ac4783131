# Checked against the source of Spring Data Commons and JPA as of August 2026.
# Spring Data. The framework implements a repository's methods from their names, and binds their arguments.
version: 1
language: java
models:
  # A repository refuses an order from Sort.by that is not the name of a property, but accepts any expression from
  # these. Sort.by itself checks nothing, so its names are not safe in SQL that the program writes.
  - match: JpaSort.{unsafe,andUnsafe}
    at: all
    sink: sql

  # What a repository returns is the database's, whatever it was asked for.
  - match:
      - "*.{findBy*,findAll*,findOne,findFirst*By*,findTop*By*,findDistinct*By*,countBy*,existsBy*}"
      - "*Repository.{getById,getOne,getReferenceById}"
    sanitizes: all
