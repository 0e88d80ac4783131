# OWASP Java Encoder.
version: 1
language: java
models:
  # forXmlComment and forCDATA are left out, since they keep tags, and a browser does not honour those sections.
  - match:
      - Encode.{forHtml,forHtmlContent,forHtmlAttribute,forHtmlUnquotedAttribute,forCssString,forCssUrl}
      - Encode.{forXml,forXmlContent,forXmlAttribute,forUri}
      - Encode.{forJavaScript,forJavaScriptAttribute,forJavaScriptBlock,forJavaScriptSource}
    sanitizes: xss

  - match: Encode.forUriComponent
    sanitizes: [xss, header, redirect, ssrf]
