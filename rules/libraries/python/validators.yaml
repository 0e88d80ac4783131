# Checked against validators 0.35.
# The validators package. A well-formed URL or domain may still lead to an internal host.
version: 1
language: python
models:
  - match: validators.{uuid,slug,md5,sha1,sha256,sha512,mac_address}
    at: [0, value]
    safe_if_true: all

  - match: validators.{domain,ipv4}
    at: [0, value]
    safe_if_true: &injections [sql, command, argument, code, template, ldap, xpath, xss, header]

  # An IPv6 address may end in "%" and a scope, which can hold any character but "/".
  - match: validators.hostname
    when:
      skip_ipv6_addr:
        equals: true
    at: [0, value]
    safe_if_true: *injections
