# The encoders of OWASP ESAPI.
version: 1
language: java
models:
  - match: "*.{encodeForHTML,encodeForHTMLAttribute,encodeForJavaScript,encodeForURL}"
    sanitizes: xss

  - match: "*.{encodeForLDAP,encodeForDN}"
    sanitizes: ldap

  - match: "*.encodeForXPath"
    sanitizes: xpath

  - match: "*.encodeForOS"
    sanitizes: command

  - match: "*.encodeForSQL"
    sanitizes: sql-quotes
