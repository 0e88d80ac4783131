# CodeIgniter 3 and 4.
version: 1
language: php
models:
  - match:
      - input.{get,post,get_post,post_get,cookie,get_request_header,input_stream,raw_input_stream,user_agent}
      - uri.{segment,rsegment,uri_string,segment_array}
      - "{request,$request,IncomingRequest}.{getVar,getGet,getPost,getGetPost,getPostGet,getJSON,getJsonVar}"
      - "{request,$request,IncomingRequest}.{getRawInput,getRawInputVar,getCookie}"
      - "*.{getClientName,getClientPath}"
    source: remote

  # The builder escapes a value that is given apart from its column, but not a whole condition.
  - match: "{db,$db,$builder,table}.**.{where,or_where,orWhere,having,or_having}"
    when:
      0:
        has_known_text: true
    at: 0
    shallow: true
    sink: sql

  # The third argument turns the escaping of the value off.
  - match: "{db,$db,$builder,table}.**.{where,or_where,orWhere,having,or_having}"
    when:
      2 escape:
        equals: false
    at: [1, value]
    shallow: true
    sink: sql

  # The quoting of names is not made to withstand input.
  - match:
      - "{db,$db}.**.{order_by,group_by}"
      - db.table.**.{orderBy,groupBy}
    at: 0
    shallow: true
    sink: sql

  - match:
      - "{db,$db}.{simple_query,simpleQuery}"
      - RawSql.new
    shallow: true
    sink: sql

  - match: "{db,$db}.escape"
    sanitizes: sql

  - match: "{db,$db}.{escape_str,escape_like_str,escapeLikeString}"
    sanitizes: sql-quotes

  - match: db.**.{get,get_where,like,insert,update}
    sanitizes: all

  - match: esc
    unless:
      1 context:
        equals: raw
        ignore_case: true
    sanitizes: xss

  - match:
      - html_escape
      - xss_clean
      - security.xss_clean
    sanitizes: xss

  - match: security.sanitize_filename
    sanitizes: [path, include]

  - match:
      - site_url
      - base_url
    sanitizes: [redirect, ssrf]

  - match:
      - "{read_file,write_file,delete_files}"
      - load.{view,file}
    at: 0
    shallow: true
    sink: path
    sanitizes: all
