# Checked against Falcon 3.1.
# Falcon. A resource has no base class, so its request is known by its type or by the name "req".
version: 1
language: python
models:
  - match: "{$req,falcon.**.Request}.{get_param,get_param_as_list,get_header,get_cookie_values,params,query_string}"
    source: remote
    sanitizes: nosql

  - match: "{$req,falcon.**.Request}.{media,get_media,bounded_stream,get_param_as_json}"
    source: remote

  - match: falcon.HTTP{Found,SeeOther,MovedPermanently,TemporaryRedirect,PermanentRedirect}
    at: [0, location]
    shallow: true
    sink: redirect

  # A response is JSON by default, so only text with a tag in it is taken to be HTML.
  - match: "{$resp,falcon.**.Response}.{text,body}="
    when:
      0:
        matches: "<[a-zA-Z/!]"
    shallow: true
    sink: xss

  - match: falcon.**.secure_filename
    sanitizes: [path, include]
