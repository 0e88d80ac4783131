# Cookies whose names do not say that they identify a user. libraries/ordinary-cookies.yaml has the calls.
version: 1
defaults:
  severity: low
  precision: medium
rules:
  - id: ordinary-cookie-without-secure
    title: Cookie left without the Secure flag
    cwe: 614
    message: The flag is off by default, so the cookie also travels over plain HTTP. That matters if it is private.
    fix: Set the Secure flag.
    must_match:
      - '<<python>> response.set_cookie("basket", items)'
      - '<<javascript>> app.post("/", (req, res) => { res.cookie("basket", listItems()); });'
      - "<<php>> <?php setcookie('basket', list_items());"
      - '<<csharp>> class Basket : Controller { void Keep(string items) { Response.Cookies.Append("a", items); } }'
    must_not_match:
      - '<<python>> response.set_cookie("basket", items, secure=True)'
      - '<<python>> response.set_cookie("seen", "yes")'
      - '<<javascript>> app.post("/", (req, res) => { res.cookie("basket", listItems(), options); });'
      - "<<php>> <?php setcookie('basket', list_items(), ['secure' => true]);"

  - id: ordinary-cookie-without-httponly
    title: Cookie left without the HttpOnly flag
    cwe: 1004
    message: The flag is off by default, so scripts can read and replace the cookie. That matters if it is private.
    fix: Set the HttpOnly flag, unless a script needs the cookie.
    must_match: '<<python>> response.set_cookie("basket", items)'
    must_not_match: '<<python>> response.set_cookie("basket", items, httponly=True)'
