# Cookies that identify a user, and are set without a flag that protects them. In each of these libraries a flag is off
# unless it is given. Each framework's own file reports the flags that are set to false, whatever the cookie's name.
version: 1
models:
  # Python's frameworks take the flags as keyword arguments. Werkzeug and Django also take them by position.
  - match: &python "*.{set_cookie,set_signed_cookie}"
    when:
      0 key: &credential
        matches: sess|^sid$|token|auth|jwt|remember
        ignore_case: true
        # A page's scripts must read the token against forged requests.
        not:
          contains: [csrf, xsrf]
          ignore_case: true
    unless:
      1 value: &deleted
        empty: true
      6 secure: &given
        is: given
    reports: cookie-without-secure

  - match: *python
    when:
      0 key: *credential
    unless:
      1 value: *deleted
      7 httponly: *given
    reports: cookie-without-httponly

  # These take a map of options. If it is not known, it may have the flag.
  - match: &with-options
      - "{$res,$response}.**.cookie"
      - express.Response.**.cookie
      - "{$reply,FastifyReply}.**.setCookie"
    when:
      0: *credential
    unless:
      1: *deleted
      2: *given
    reports: cookie-without-secure

  - match: *with-options
    when:
      0: *credential
    unless:
      1: *deleted
      2: *given
    reports: cookie-without-httponly

  - match: *with-options
    when:
      0: *credential
      2: &known-options
        is: map
        has_key: [maxAge, expires, path, domain, sameSite, signed, secure, httpOnly]
    unless:
      1: *deleted
      secure: *given
    reports: cookie-without-secure

  - match: *with-options
    when:
      0: *credential
      2: *known-options
    unless:
      1: *deleted
      httpOnly: *given
    reports: cookie-without-httponly

  # PHP takes the flags by position, by name, or in an array.
  - match: &php "{setcookie,setrawcookie}"
    when:
      0 name: *credential
    unless:
      1 value: *deleted
      2: &unknown-options
        from:
          matches: (?i)options$
      5 secure: *given
    reports: cookie-without-secure

  - match: *php
    when:
      0 name: *credential
    unless:
      1 value: *deleted
      2: *unknown-options
      6 httponly: *given
    reports: cookie-without-httponly

  # Rails takes a value, or a hash with the value and the flags. With force_ssl, it adds Secure to every cookie.
  - match: "cookies.{,signed.,encrypted.,permanent.}[]="
    when:
      0: *credential
      1:
        - has_key: value
        - is: library
          from:
            matches: (token|id)$
    unless:
      1[httponly]: *given
    reports: cookie-without-httponly

  # ASP.NET Core, without its CookieOptions.
  - match: &aspnet Cookies.Append
    when:
      0: *credential
    unless:
      1: *deleted
      2 options: *given
    reports: cookie-without-secure

  - match: *aspnet
    when:
      0: *credential
    unless:
      1: *deleted
      2 options: *given
    reports: cookie-without-httponly

  # Spring's builder, used in one chain of calls. A longer chain is shortened, so its calls are not all known.
  - match: ResponseCookie.from
    when:
      0: *credential
    unless:
      1: *deleted
    type: CredentialBuilder

  - match: CredentialBuilder.**.build
    when: &whole-chain
      receiver:
        from:
          matches: ^CredentialBuilder(\.\w+){1,5}$
    unless:
      receiver:
        mentions: .secure
    reports: cookie-without-secure

  - match: CredentialBuilder.**.build
    when: *whole-chain
    unless:
      receiver:
        mentions: .httpOnly
    reports: cookie-without-httponly

  # Servlets and net/http set the flags on an object, so it is judged where it is sent. It carries a tag for being a
  # credential, and one for each flag that has been given a value.
  - match: Cookie.new
    when:
      0 Name: *credential
    unless:
      1 Value:
        - empty: true
        - equals: "null"
    type: CredentialCookie

  - match: http.Cookie.new
    when:
      Secure: *given
    type: SecureIsSet

  - match: http.Cookie.new
    when:
      HttpOnly: *given
    type: HttpOnlyIsSet

  - match: Cookie.{setSecure,Secure=}
    tags: SecureIsSet

  - match: Cookie.{setHttpOnly,HttpOnly=}
    tags: HttpOnlyIsSet

  - match: &send
      - "*.addCookie"
      - http.SetCookie
    when: &sends-credential
      all:
        from: CredentialCookie
    unless:
      all:
        from: SecureIsSet
    reports: cookie-without-secure

  - match: *send
    when: *sends-credential
    unless:
      all:
        from: HttpOnlyIsSet
    reports: cookie-without-httponly
