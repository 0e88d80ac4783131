# FastAPI and Starlette. The request and the parameters of a route are in all-web-frameworks.yaml.
version: 1
language: python
models:
  - match: "**.HTMLResponse"
    unless:
      mimetype content_type media_type:
        - not:
            starts_with: text/html
        # A value from a library may be any content type.
        - is: library
    at: [0, content, response]
    shallow: true
    sink: xss

  - match: "**.RedirectResponse"
    at: [0, url]
    shallow: true
    sink: redirect

  - match: "{fastapi,starlette}.**.FileResponse"
    at: [0, path]
    shallow: true
    sink: path
