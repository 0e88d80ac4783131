# Checked against the sources of Rails 8.2.0.alpha.
# Action View, the helpers of Rails. They escape what they are given, unless it is marked as safe.
version: 1
language: ruby
models:
  - match: "*.html_safe"
    at: receiver
    sink: xss

  - match:
      - raw
      - safe_concat
      - helpers.raw
      - "*.safe_concat"
      - SafeBuffer.new
    sink: xss

  # A link's target may be a javascript: URL.
  - match: link_to
    when:
      1:
        from: params
    at: 1
    shallow: true
    sink: xss

  # With these options, the text is marked as safe without being cleaned.
  - match: "{simple_format,highlight,truncate}"
    when:
      sanitize escape:
        equals: false
    shallow: true
    sink: xss

  # The fourth argument turns escaping off.
  - match: content_tag
    when:
      3:
        equals: false
    at: 1
    shallow: true
    sink: xss

  - match: javascript_tag
    shallow: true
    sink: xss

  # The helpers for numbers are not among these, since they return any other text without escaping it.
  - match:
      - h
      - j
      - "{html_escape,html_escape_once,escape_once,escape_javascript,json_escape}"
      - "{sanitize,strip_tags,simple_format,highlight,truncate,safe_join}"
      - "{link_to,link_to_if,link_to_unless,button_to,mail_to,tag,*_tag}"
      - "{options_for_select,options_from_collection_for_select}"
      - tag.*
      - helpers.{h,sanitize}
      - "*.{strip_tags,simple_format,link_to,content_tag,safe_join}"
      - "*Sanitizer.sanitize"
    sanitizes: xss

  # Text is judged where it is marked as safe, and not again in what it becomes a part of.
  - match:
      - "*.html_safe"
      - raw
    sanitizes: xss
