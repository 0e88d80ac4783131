# Doctrine ORM and DBAL.
version: 1
language: php
models:
  - match: "*.{createQuery,executeQuery}"
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match: "*.{findBy,findOneBy}"
    sanitizes: all
