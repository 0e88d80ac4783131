# Checked against the sources of Rails 8.2.0.alpha.
# Active Record, the ORM of Rails. Within a model, its methods are called without a receiver. The methods that order
# rows check their text, and have a milder rule of their own, rails.order-from-input.
version: 1
language: ruby
models:
  # Given a hash, these bind their values. Only a string is SQL, and a parameter may always be sent as one.
  - match:
      - "*.{where,rewhere,not,having,find_by,find_by!,delete_by,destroy_by,update_all,delete_all,destroy_all,lock}"
      - "{where,having,find_by,find_by!,delete_by,destroy_by,update_all}"
      - "*.{find_by_sql,count_by_sql,sum,average,minimum,maximum}"
      - "{find_by_sql,count_by_sql}"
    when: &string
      0:
        - has_known_text: true
        - interpolated: true
        - from:
            matches: ^params$|\.(join|squish|strip_heredoc)$
    unless:
      0:
        is:
          - list
          - map
      # REXML has a delete_all too, which takes an XPath.
      receiver:
        from:
          starts_with: REXML.
    shallow: true
    sink: sql

  # A string is taken as a key, but a parameter may be sent as an array.
  - match: "*.exists?"
    when:
      0:
        from: params
    unless:
      receiver:
        from:
          one_of:
            - File
            - Dir
            - lookup_context
    shallow: true
    sink: sql

  # In an array, the first item is SQL and the others are bound.
  - match:
      - "*.{where,rewhere,not,having,find_by,find_by!,delete_by,destroy_by,update_all,exists?}"
      - "{where,having,find_by,find_by!,delete_by,destroy_by,update_all}"
      - "*.{find_by_sql,count_by_sql,sanitize_sql,sanitize_sql_array,sanitize_sql_for_conditions}"
      - "{find_by_sql,count_by_sql,sanitize_sql,sanitize_sql_array,sanitize_sql_for_conditions}"
    at: 0[0]
    shallow: true
    sink: sql

  # An array's select takes only a block.
  - match:
      - "*.{select,reselect,group,regroup,joins}"
      - "{select,group,joins}"
    shallow: true
    sink: sql

  - match:
      - from
      - "*.from"
    when: *string
    shallow: true
    sink: sql

  - match: "*.calculate"
    when:
      0:
        constant: true
    at: 1
    shallow: true
    sink: sql

  - match:
      - "*.{find_by_sql,count_by_sql,exec_query,exec_insert,exec_update,exec_delete}"
      - "*.{select_all,select_one,select_value,select_values,select_rows}"
      - "{connection,lease_connection,$connection,$conn}.{execute,query,insert,update,delete}"
      - "*.connection.{execute,query,insert,update,delete}"
      - Arel.sql
      - SqlLiteral.new
    shallow: true
    sink: sql

  # Many things that are no database have an execute method.
  - match:
      - execute
      - "*.execute"
    when:
      0:
        matches: '^[\s(]*(select|insert|update|delete|replace|merge|with|create|drop|alter|truncate|pragma|call)\s'
        ignore_case: true
    shallow: true
    sink: sql

  - match:
      - "*.{quote,quote_column_name,quote_table_name,quoted_date}"
      - Arel.sql
      - arel_table.**.*
    # Their quote methods do other things.
    unless:
      receiver:
        from:
          one_of: [Regexp, SQLite3.Database]
    sanitizes: sql

  - match: "*.quote_string"
    sanitizes: sql-quotes

  # These return a string as it is. sanitize_sql_like escapes only the wildcards of LIKE.
  - match:
      - "*.{sanitize_sql,sanitize_sql_array,sanitize_sql_for_conditions,sanitize_sql_for_assignment}"
      - "{sanitize_sql,sanitize_sql_array,sanitize_sql_for_conditions,sanitize_sql_for_assignment}"
    unless:
      0:
        - has_known_text: true
        - from: params
    sanitizes: sql

  # What a query returns is the database's.
  - match:
      - "*.{where,rewhere,not,having,order,reorder,group,joins,includes,preload,eager_load,limit,offset,all}"
      - "*.{find_by*,find_or_*,find_sole_by,create,create!,first_or_create,page,per,paginate}"
      - "*.{execute,exec_query,select_all,select_one,select_value,select_values,select_rows}"
      - "{where,order,joins,includes,find_by*,find_or_*,create,create!}"
    sanitizes: all

  # An array has a find too, which takes a block.
  - match:
      - find
      - "*.find"
    unless:
      <block>:
        is: given
    sanitizes: all

  - match: "*.{pluck,pick}"
    unless:
      receiver:
        - type:
            matches: ^\$?params|^JSON\.
        - is: list
    sanitizes: all

  # A record's keys are numbers or UUIDs, and its class is the program's. The parameters have no such methods.
  - match: "*.{id,*_id,*_ids,table_name,quoted_table_name,primary_key,model_name,base_class}"
    unless:
      receiver:
        from:
          matches: ^(JSON|OpenStruct|Hashie|request)\b
    sanitizes: all

  # A record that an association builds is redirected to by its route.
  - match:
      - "*.[a-z]*.new"
      - "*.{build,build_*}"
    unless:
      receiver:
        from:
          starts_with: URI
    sanitizes: redirect
