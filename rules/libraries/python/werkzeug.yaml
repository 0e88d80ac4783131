# Checked against Werkzeug 3.1.
# Werkzeug, on which Flask's request and helpers are built.
version: 1
language: python
models:
  - match: "{request,$request,Request}.{args,values,referrer,authorization}"
    source: remote
    sanitizes: nosql

  - match: "{request,$request,Request}.{get_json,get_data}"
    source: remote

  - match: "{request,$request,Request}.base_url"
    source: remote
    sanitizes: [nosql, redirect]

  # The value is converted, and is the default if that fails.
  - match: "{request,$request,Request}.{args,form,values,headers,cookies}.{get,getlist}"
    when:
      2 type:
        from:
          one_of:
            - int
            - float
            - bool
            - uuid.UUID
    sanitizes: all

  - match:
      - FileObject.save
      - werkzeug.**.FileStorage.save
    unless:
      0 dst:
        from: FileObject
    at: [0, dst]
    shallow: true
    sink: path

  # Only letters, digits, ".", "_" and "-" are left.
  - match: "{werkzeug,flask}.**.secure_filename"
    sanitizes: [path, include, command, sql, xss, header, redirect, ssrf, template]

  - match: "{werkzeug,flask}.**.safe_join"
    sanitizes: [path, include]

  - match: werkzeug.**.Response
    unless:
      3 mimetype content_type:
        not:
          starts_with: text/html
    when:
      3 mimetype content_type:
        is: given
    at: [0, response]
    shallow: true
    sink: xss

  - match: werkzeug.**.redirect
    at: [0, location]
    shallow: true
    sink: redirect

  - match: werkzeug.**.{send_file,send_from_directory}
    at: [0, path_or_file, directory]
    shallow: true
    sink: path

  - match: werkzeug.**.{Response,redirect,send_file,send_from_directory}
    sanitizes: xss

  - match: werkzeug.**.generate_password_hash
    sanitizes: all

  - match: werkzeug.**.abort
    does: exit
