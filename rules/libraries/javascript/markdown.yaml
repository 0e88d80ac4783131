# Checked against markdown-it 15, highlight.js 11, Prism 1.30, KaTeX 0.19 and badge-maker 6.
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

  # The option overrides any preset.
  - match:
      - markdown-it
      - markdown-it.new
    when:
      html:
        equals: false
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
      - mermaid.render
      - badge-maker.makeBadge
    sanitizes: xss

  # A trusted formula can link to any address, including a script.
  - match: katex.renderToString
    unless:
      trust:
        equals: true
    sanitizes: xss
