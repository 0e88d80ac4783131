# Rails and Sinatra.
version: 1
language: ruby
models:
  - {
      match: "params cookies request.{params,parameters,query_parameters,headers,body,raw_post,referer,referrer,user_agent,url,fullpath,cookies}",
      source: remote,
    }
  - { match: "cookies.{signed,encrypted}", does: clean }

  # Given a hash or an array, these bind their values. Only a string is SQL.
  - match: "*.{where,not,having,find_by,exists?,delete_by,destroy_by,update_all} where"
    when: { 0: '[^\x00@\[{]' }
    unless: { 0: '^[@\[{]' }
    shallow: true
    sink: sql
  - match: >-
      *.{find_by_sql,count_by_sql,execute,exec_query,select_all,select_one,select_value,select_rows,order,reorder,group,joins,pluck,select,from,calculate}
      find_by_sql select order group joins pluck Arel.sql
    shallow: true
    sink: sql
  - { match: "*.{quote,quote_column_name,quote_table_name,sanitize_sql*} sanitize_sql*", sanitizes: sql }
  - {
      match: "*.{where,find,find_by*,find_or_create_by,create,create!,order,all,execute}",
      unless: { receiver: '^@params|^\[' },
      sanitizes: all,
    }

  - { match: "*.html_safe", at: receiver, sink: xss }
  - { match: raw, sink: xss }
  - { match: "h html_escape sanitize *.{html_escape,escapeHTML,to_json}", sanitizes: xss }
  - { match: render, at: inline, sink: template }
  - { match: render, at: [file, template], shallow: true, sink: path }
  - { match: send_file, shallow: true, sink: path }
  - { match: "redirect_to redirect", unless: { 0: '^\{' }, shallow: true, sink: redirect }
  - { match: "*_path *_url url_for", sanitizes: [redirect, xss] }
  - { match: "session.[]=", at: 0, sink: session }
  - { match: "session.[]=", does: keep }
  - { match: "session.[]", does: recall }
  - { match: halt, does: exit }
