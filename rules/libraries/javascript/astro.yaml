# Checked against the typings of Astro 6.0.
# Astro, whose endpoints are the files under src/pages.
version: 1
language: javascript
models:
  - match: "@.$export.{GET,POST,PUT,PATCH,DELETE,ALL}.$parameter"
    when:
      file_path:
        contains: src/pages/
    type: APIContext

  - match: APIContext.request
    type: Request

  - match: APIContext.{params,url.searchParams,cookies.get}
    source: remote
    sanitizes: nosql

  - match: APIContext.redirect
    shallow: true
    sink: redirect

  # The front matter of a component has the same context as a global.
  - match: Astro
    type: APIContext
