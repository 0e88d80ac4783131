# Only the names were checked, against Ruby 3.1.
# Regexp.
version: 1
language: ruby
models:
  - match: Regexp.{new,compile}
    sink: regex

  - match: Regexp.{escape,quote}
    sanitizes: regex

  - match: Regexp.{new,compile}
    regex:
      pattern: 0
      flags: 1
      timeout: timeout

  - match: "*.source"
    does: pattern-text

  - match: "*.{match,match?,=~,!~,===}"
    regex:
      pattern: receiver
      compiled: true
      text: 0

  # These turn a string into a pattern.
  - match: "*.{match,match?}"
    regex:
      pattern: 0
      text: receiver

  # These take a string as plain text.
  - match: "*.{=~,!~,sub,sub!,index,slice,slice!,partition,grep,grep_v}"
    regex:
      pattern: 0
      compiled: true
      text: receiver

  - match: "*.{gsub,gsub!,scan,split}"
    regex:
      pattern: 0
      compiled: true
      text: receiver
      mode: all

  - match: "*.start_with?"
    regex:
      pattern: 0
      compiled: true
      text: receiver
      mode: start
