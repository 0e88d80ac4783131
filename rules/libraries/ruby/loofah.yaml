# Loofah and Sanitize, which are HTML sanitizers.
version: 1
language: ruby
models:
  - match:
      - Loofah.{scrub_fragment,scrub_html4_fragment,scrub_html5_fragment,scrub_document}
      - Loofah.*.scrub!
      - Sanitize.{fragment,document,clean}
    sanitizes: xss
