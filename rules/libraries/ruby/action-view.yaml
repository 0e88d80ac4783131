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

  - match:
      - h
      - j
      - "{html_escape,html_escape_once,escape_once,escape_javascript,json_escape}"
      - "{sanitize,strip_tags,simple_format,highlight,truncate,safe_join}"
      - "{link_to,link_to_if,link_to_unless,button_to,mail_to,tag,*_tag}"
      - "{options_for_select,options_from_collection_for_select,number_to_*,number_with_*}"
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
