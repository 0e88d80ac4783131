# Cookies with other names than those in cookies.yaml, which are set without any of the flags or options. A call that
# gives one has been thought about, and a cookie with a constant value has nothing to protect.
version: 1
models:
  # Python's frameworks take the flags as keyword arguments. Werkzeug and Django also take them by position.
  - match: &python "*.{set_cookie,set_signed_cookie}"
    when: &python-cookie
      0 key: &ordinary
        constant: true
        not:
          matches: sess|^sid$|token|auth|jwt|remember|csrf|xsrf
          ignore_case: true
      1 value: &computed
        constant: false
    unless: &python-flags
      6 7 secure httponly samesite: &given
        is: given
    reports: ordinary-cookie-without-secure

  - match: *python
    when: *python-cookie
    unless: *python-flags
    reports: ordinary-cookie-without-httponly

  # Express, Fastify and ASP.NET Core take the flags in an object of options.
  - match: &with-options
      - "{$res,$response}.**.cookie"
      - express.Response.**.cookie
      - "{$reply,FastifyReply}.**.setCookie"
      - Cookies.Append
    when: &cookie
      0: *ordinary
      1: *computed
    unless: &options
      2 options: *given
    reports: ordinary-cookie-without-secure

  - match: *with-options
    when: *cookie
    unless: *options
    reports: ordinary-cookie-without-httponly

  # PHP takes the flags by position, by name, or in an array.
  - match: &php "{setcookie,setrawcookie}"
    when: &php-cookie
      0 name: *ordinary
      1 value: *computed
    unless: &php-flags
      2:
        - is: map
        - from:
            matches: (?i)options$
      5 6 secure httponly: *given
    reports: ordinary-cookie-without-secure

  - match: *php
    when: *php-cookie
    unless: *php-flags
    reports: ordinary-cookie-without-httponly
