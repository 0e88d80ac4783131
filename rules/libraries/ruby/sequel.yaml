# Checked against Sequel 5.63.
# Sequel. It quotes a string that is given as a value or a name, so only literal SQL counts.
version: 1
language: ruby
models:
  - match:
      - Sequel.lit
      - "{DB,$db,Sequel.*}.{run,fetch,execute,execute_ddl,execute_dui,execute_insert,<<}"
      - "*.with_sql"
    shallow: true
    sink: sql

  # The name of a function, and the type of a cast, are written as they are.
  - match: Sequel.function
    shallow: true
    sink: sql

  - match: Sequel.cast
    at: 1
    shallow: true
    sink: sql

  # A symbol names a table, and a string is a query.
  - match: "{DB,$db,Sequel.*}.[]"
    when:
      0:
        has_known_text: true
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match:
      - Sequel.{lit,identifier,like,ilike,asc,desc}
      - "{DB,$db,Sequel.*}.{fetch,literal,first,get,filter,exclude}"
      - "*.with_sql"
    sanitizes: all
