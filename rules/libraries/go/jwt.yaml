# Checked against golang-jwt 4.4, but not against jwx or jwtauth.
# golang-jwt, jwx and jwtauth. The claims of a verified token are its issuer's words, so they are only open input.
version: 1
language: go
models:
  - match: &verify
      - "{jwt,jwt.v*,jwt-go}.{Parse,ParseWithClaims,ParseString}"
      - jwtauth.**.VerifyToken
    sanitizes: all

  - match: *verify
    source: open
