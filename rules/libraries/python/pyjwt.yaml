# Checked against PyJWT 2.6.
# PyJWT and python-jose. The claims of a verified token are its issuer's words, so they are only open input.
version: 1
language: python
models:
  - match: jwt.decode
    when: &with-key
      1 key:
        is: given
    unless: &unverified
      verify options[verify_signature]:
        equals: false
    sanitizes: all

  - match: jwt.decode
    when: *with-key
    unless: *unverified
    source: open

  # A token is made of URL-safe Base64.
  - match: jwt.encode
    sanitizes: all
