# jsonwebtoken and jose.
version: 1
language: javascript
models:
  # A token is encoded with letters and digits that are safe in an address.
  - match: jsonwebtoken.sign
    sanitizes: all

  # Whoever has the key wrote the claims of a token that passes.
  - match:
      - jsonwebtoken.verify
      - jose.jwtVerify
    sanitizes: all
