# Checked against OWASP Java Encoder 1.2.3.
# OWASP Java Encoder.
version: 1
language: java
models:
  # forXmlComment and forCDATA are left out, since they keep tags, and a browser does not honour those sections.
  - match:
      - Encode.{forHtml,forHtmlAttribute,forHtmlUnquotedAttribute,forCssString,forCssUrl}
      - Encode.{forXml,forXmlAttribute,forUri}
      - Encode.{forJavaScript,forJavaScriptAttribute,forJavaScriptBlock,forJavaScriptSource}
    sanitizes: xss

  # These are for the text between tags, and keep quotes.
  - match: Encode.{forHtmlContent,forXmlContent}
    guard: removes-tags

  - match: Encode.forUriComponent
    sanitizes: [xss, header, redirect, ssrf]
