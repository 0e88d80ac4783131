# Packages that escape or clean HTML: DOMPurify, sanitize-html, xss, escape-html, he, html-entities and others.
version: 1
language: javascript
models:
  - match:
      - "{escape-html,sanitize-html,xss,insane,striptags,serialize-javascript,htmlescape}"
      - "{escape-html,sanitize-html,xss}.default"
      - xss.{filterXSS,escapeHtml,escapeAttrValue,FilterXSS.process}
      - "{he,html-entities,entities,html-escaper}.**.{escape,encode,encodeHTML,encodeXML,escapeUTF8}"
      - escape-goat.htmlEscape
      - xss-filters.*
      - "{DOMPurify,dompurify,isomorphic-dompurify}.**.sanitize"
      - filterXSS
    sanitizes: xss

  - match: "{he,html-entities,entities,html-escaper}.**.{decode,decodeHTML,unescape}"
    at: 0
    does: decode
