# The validators package. A well-formed URL or domain may still lead to an internal host.
version: 1
language: python
models:
  - match: validators.{uuid,slug,md5,sha1,sha256,sha512,mac_address}
    at: [0, value]
    safe_if_true: all

  - match: validators.{domain,hostname,ipv4}
    at: [0, value]
    safe_if_true: [sql, command, argument, code, template, ldap, xpath, xss, header]
