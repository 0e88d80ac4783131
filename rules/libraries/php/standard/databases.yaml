# Checked against the PHP manual and PHP 8.2.
# PDO, mysqli and the other database extensions. What a query returns is the database's, whatever the query was built
# from.
version: 1
language: php
models:
  - match:
      - mysqli_{query,multi_query,real_query,prepare,execute_query,stmt_prepare}
      - "{sqlsrv_query,sqlsrv_prepare,oci_parse,odbc_exec,odbc_prepare,db2_exec,db2_prepare,pg_send_query}"
      - pg_send_query_params
    at: [1, query, sql, statement]
    shallow: true
    sink: sql
    sanitizes: all

  # Wrappers of all kinds use these names. A request and an XPath object have a query method too.
  - match:
      - "{mysql_query,mysql_unbuffered_query,mssql_query}"
      - "*.{query,exec,prepare,multi_query,real_query,execute_query,querySingle}"
    unless:
      receiver:
        mentions:
          contains: [request, xpath, ldap, http]
          ignore_case: true
    at: [0, query, statement]
    shallow: true
    sink: sql
    sanitizes: all

  # The connection may be left out, so the statement is in either place. Bound values are a list.
  - match:
      - pg_query
      - pg_query_params
    at: [0, 1]
    shallow: true
    sink: sql
    sanitizes: all

  - match:
      - pg_prepare
      - pg_send_prepare
    at: 2
    sink: sql

  # The connection is left out here.
  - match: pg_prepare
    unless:
      2:
        is: given
    at: 1
    sink: sql

  # Escaped text is safe only between quotes.
  - match:
      - "{mysqli_real_escape_string,mysqli_escape_string,mysql_real_escape_string,mysql_escape_string}"
      - addslashes
      - pg_escape_string
      - "*.{real_escape_string,escape_string,escapeString}"
    sanitizes: sql-quotes

  - match:
      - "*.{quote,quoteIdentifier}"
      - pg_escape_{literal,identifier}
    sanitizes: sql

  - match: "*.prepare.{execute,fetch*,get_result}"
    sanitizes: all
