# OWASP Java Encoder.
version: 1
language: java
models:
  - match:
      - Encode.{forHtml,forHtmlContent,forHtmlAttribute,forHtmlUnquotedAttribute,forCssString,forCssUrl}
      - Encode.{forXml,forXmlContent,forXmlAttribute,forXmlComment,forCDATA,forUri}
      - Encode.{forJavaScript,forJavaScriptAttribute,forJavaScriptBlock,forJavaScriptSource}
    sanitizes: xss

  - match: Encode.forUriComponent
    sanitizes: [xss, header, redirect, ssrf]
