# DOMPurify, sanitize-html, xss, escape-html, he and html-entities.
version: 1
language: javascript
models:
  - match:
      - "**.{escape-html,escapeHtml,sanitize-html,xss}"
      - "{he,html-entities}.**.{escape,encode}"
      - "{DOMPurify,dompurify,isomorphic-dompurify}.sanitize"
    sanitizes: xss
