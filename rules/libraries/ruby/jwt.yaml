# Checked against jwt 2.5.
# The jwt gem. The claims of a verified token are its issuer's words, so they are only open input.
version: 1
language: ruby
models:
  - match: JWT.decode
    unless: &unverified
      2:
        one_of: [false, "null"]
    sanitizes: all

  - match: JWT.decode
    unless: *unverified
    source: open

  # A token is made of URL-safe Base64.
  - match: JWT.encode
    sanitizes: all
