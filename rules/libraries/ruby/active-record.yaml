# Active Record, the ORM of Rails.
version: 1
language: ruby
models:
  # Given a hash or an array, these bind their values. Only a string is SQL.
  - match:
      - "*.{where,not,having,find_by,exists?,delete_by,destroy_by,update_all}"
      - where
    when:
      0:
        has_known_text: true
    unless:
      0:
        - is:
            - list
            - map
            - library
            - object
        # A string that starts with one of these is treated in the same way.
        - starts_with:
            - "["
            - "{"
            - "@"
    shallow: true
    sink: sql

  - match:
      - "*.{find_by_sql,count_by_sql,execute,exec_query,select_all,select_one,select_value,select_rows}"
      - "*.{order,reorder,group,joins,pluck,select,from,calculate}"
      - find_by_sql
      - select
      - order
      - group
      - joins
      - pluck
      - Arel.sql
    shallow: true
    sink: sql

  - match:
      - "*.{quote,quote_column_name,quote_table_name,sanitize_sql*}"
      - sanitize_sql*
    sanitizes: sql

  # What a query returns is the database's. The parameters and arrays have methods of the same names.
  - match: "*.{where,find,find_by*,find_or_create_by,create,create!,order,all,execute}"
    unless:
      receiver:
        - type:
            starts_with: params
        - is: list
    sanitizes: all
