# Only the names were checked, against Starlette 0.47.
# The cookies and headers that the responses of nearly all web frameworks set in the same way.
version: 1
language: python
models:
  - match: "*.{set_cookie,set_signed_cookie}"
    when:
      secure:
        equals: false
    reports: cookie-without-secure

  - match: "*.{set_cookie,set_signed_cookie}"
    when:
      httponly:
        equals: false
    reports: cookie-without-httponly

  - match:
      - "*.headers.[]="
      - HttpResponse.[]=
    when:
      0:
        equals: location
        ignore_case: true
    at: 1
    shallow: true
    sink: redirect
