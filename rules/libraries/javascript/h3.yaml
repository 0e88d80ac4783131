# Checked against h3 1.15.
# h3, the server of Nuxt and Nitro. Those import its functions implicitly, so they are also globals.
version: 1
language: javascript
models:
  - match: "{h3.,}{readBody,readRawBody,readFormData,readMultipartFormData}"
    source: remote

  # These are strings, or have passed a schema, so they cannot hold the operators of a query.
  - match:
      - "{h3.,}{getQuery,getRouterParam,getRouterParams,getRequestHeader,getRequestHeaders,getRequestURL}"
      - "{h3.,}{readValidatedBody,getValidatedQuery,getValidatedRouterParams}"
      - h3.{getHeader,getHeaders,getCookie,parseCookies}
      - "{H3Event,$event}.context.params"
    source: remote
    sanitizes: nosql

  - match: "{h3.,}sendRedirect"
    at: 1
    shallow: true
    sink: redirect

  - match: "{h3.,}{proxyRequest,sendProxy}"
    at: 1
    shallow: true
    sink: ssrf
    sanitizes: all

  # Nuxt refuses another site's address unless it is told not to.
  - match: navigateTo
    when:
      external:
        equals: true
    shallow: true
    sink: redirect
