# Checked against Loofah 2.19.
# Loofah and Sanitize, which are HTML sanitizers.
version: 1
language: ruby
models:
  - match:
      - Loofah.{scrub_fragment,scrub_html4_fragment,scrub_html5_fragment,scrub_document}
      - Loofah.*.scrub!
    # These scrubbers only change links or white space.
    unless:
      0 1:
        one_of: [nofollow, noopener, newline_block_elements, unprintable]
    sanitizes: xss

  - match: Sanitize.{fragment,document,clean}
    sanitizes: xss
