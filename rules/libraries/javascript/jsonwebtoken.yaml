# Checked against jsonwebtoken 9.0.
# jsonwebtoken and jose.
version: 1
language: javascript
models:
  # A token is encoded with letters and digits that are safe in an address.
  - match: jsonwebtoken.sign
    sanitizes: all

  # The claims of a verified token are its issuer's words, so they are only open input.
  - match: &verify
      - jsonwebtoken.verify
      - jose.jwtVerify
    sanitizes: all

  - match: *verify
    source: open
    harmless_for: [nosql, regex, polynomial-pattern]
