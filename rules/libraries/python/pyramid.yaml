# Checked against Pyramid 2.0 and WebOb 1.8.
# Pyramid, and WebOb, on which its request is built. See also http-request.yaml.
version: 1
language: python
models:
  - match: "{request,$request,Request}.{params,matchdict,subpath,referer}"
    source: remote
    sanitizes: nosql

  - match: "{request,$request,Request}.json_body"
    source: remote

  # A response is HTML unless it is given another content type.
  - match: "{pyramid.response,webob}.Response"
    unless:
      content_type:
        not:
          starts_with: text/html
    at: [0, body, text]
    shallow: true
    sink: xss

  - match: pyramid.httpexceptions.HTTP{Found,SeeOther,MovedPermanently,TemporaryRedirect,PermanentRedirect}
    at: [0, location]
    shallow: true
    sink: redirect

  # In WebOb, the first argument is a message.
  - match: webob.exc.HTTP{Found,SeeOther,MovedPermanently,TemporaryRedirect,PermanentRedirect}
    at: location
    shallow: true
    sink: redirect

  - match: pyramid.response.FileResponse
    at: [0, path]
    shallow: true
    sink: path

  - match: pyramid.renderers.{render,render_to_response}
    sanitizes: xss

  - match: "{request,$request,Request}.{route_url,route_path,resource_url,static_url}"
    sanitizes: all
