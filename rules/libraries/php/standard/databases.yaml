# PDO, mysqli and the other database extensions, and WordPress's wpdb. What a query returns is the database's, whatever
# the query was built from.
version: 1
language: php
models:
  - match: mysqli_{query,multi_query,real_query,prepare}
    at: 1
    sink: sql
    sanitizes: all

  # A request and an XPath object have a query method too.
  - match:
      - mysql_query
      - "*.{query,exec,prepare,multi_query,querySingle,get_results,get_var,get_row}"
    unless:
      receiver:
        mentions:
          contains:
            - request
            - xpath
          ignore_case: true
    shallow: true
    sink: sql
    sanitizes: all

  - match:
      - pg_query
      - sqlsrv_query
      - oci_parse
    at: all
    shallow: true
    sink: sql
    sanitizes: all

  # Escaped text is safe only between quotes.
  - match:
      - mysqli_real_escape_string
      - mysql_real_escape_string
      - addslashes
      - pg_escape_string
      - "*.{real_escape_string,escapeString}"
    sanitizes: sql-quotes

  - match:
      - "*.quote"
      - pg_escape_{literal,identifier}
    sanitizes: sql

  # If a look-up by equality finds a row, the values bound to it are the database's own. The name Lookup links the next
  # four models.
  - match: "*.prepare"
    when:
      0:
        constant: true
        matches: '^\s*select\b'
        ignore_case: true
        not:
          matches: '\b(like|or|not|count)\b|[<>!]'
          ignore_case: true
    type: Lookup

  - match: Lookup.{bindParam,bindValue}
    at: [receiver, 1]
    does: store

  - match: Lookup.rowCount
    safe_if_true: all

  - match: Lookup.fetch*
    does: clean
