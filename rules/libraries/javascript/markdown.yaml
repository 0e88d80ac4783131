# markdown-it. Unlike Marked and Showdown, which pass HTML through, it escapes HTML unless it is told not to.
version: 1
language: javascript
models:
  - match:
      - markdown-it
      - markdown-it.new
    unless:
      html:
        equals: true
      # This preset turns HTML on.
      0:
        equals: commonmark
    type: EscapingMarkdown

  - match:
      - EscapingMarkdown.**.{render,renderInline}
      - "*.utils.escapeHtml"
    sanitizes: xss

  # These escape the text that they mark up.
  - match:
      - "{hljs,highlight.js,highlight.js.lib.core}.{highlight,highlightAuto}"
      - "{Prism,prismjs}.highlight"
      - shiki.**.codeToHtml
      - katex.renderToString
      - mermaid.render
      - badge-maker.makeBadge
    sanitizes: xss
