# Checked against the source of ESAPI as of July 2025.
# The encoders and validators of OWASP ESAPI.
version: 1
language: java
models:
  - match:
      - "*.{encodeForHTML,encodeForHTMLAttribute,encodeForJavaScript,encodeForCSS,encodeForXML,encodeForXMLAttribute}"
      - "*.getValidSafeHTML"
    sanitizes: xss

  - match: "*.encodeForURL"
    sanitizes: [xss, header, redirect, ssrf]

  - match: "*.{encodeForLDAP,encodeForDN}"
    sanitizes: ldap

  - match: "*.encodeForXPath"
    sanitizes: xpath

  - match: "*.encodeForOS"
    sanitizes: command

  - match: "*.encodeForSQL"
    sanitizes: sql-quotes

  - match: "{Encoder,ESAPI.encoder}.{canonicalize,decodeForHTML,decodeFromURL}"
    at: 0
    does: decode

  - match: "{Validator,ESAPI.validator}.{getValidFileName,getValidDirectoryPath}"
    sanitizes: path

  - match: "{Validator,ESAPI.validator}.getValidRedirectLocation"
    sanitizes: redirect
