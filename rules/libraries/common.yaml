# Checks on strings, which look alike in every language. $in is the operator "in".
version: 1
models:
  - match: &contains "*.{$in,contains,Contains,includes,include?,indexOf,IndexOf,find}"
    when: { 0: '^\.\.[/\\]?$' }
    safe_if_false: [path, include]
  - match: *contains
    when: { 0: "^'$" }
    safe_if_false: [xpath, sql]
  - match: *contains
    when: { 0: '^[/\\]$' }
    safe_if_false: [path, include]
  - match: *contains
    when: { 0: "^<$" }
    safe_if_false: xss
  - match: &starts "*.{startsWith,StartsWith,startswith,start_with?,is_relative_to}"
    requires: dot-segments
    safe_if_true: [path, include]
  - match: *starts
    when: { 0: '^(https?://[^/\x00]+/|/[^/\\\x00])' }
    safe_if_true: [ssrf, redirect]
  - match: "*.$in"
    does: contains

  # A pattern proves something only if it allows no arbitrary character and must match the whole text.
  - match: "*.matches *.fullmatch"
    when: { 0: &closed '^(?!.*(\\[SWDsp]|\[\^|(?<!\\)[''"<;`]))(?>\\.|\[(\\.|[^\]\\])*\]|[^.\\\[\x00@])+$' }
    safe_if_true: all
  - match: "Pattern.matches re.fullmatch"
    when: { 0: *closed }
    at: 1
    safe_if_true: all
  - match: "*.fullmatch"
    when: { receiver: *closed }
    at: 0
    safe_if_true: all
  - match: "*.matcher"
    when: { receiver: *closed }
    at: 0
    does: same
    type: ClosedMatcher
  - match: ClosedMatcher.matches
    safe_if_true: all
  - match: "re.{match,search} preg_match regexp.MatchString"
    when:
      {
        0: &anchored '^[/#~]?(\^|\\A)(?!.*(\\[SWDsp]|\[\^|(?<!\\)[''"<;`]))(?>\\.|\[(\\.|[^\]\\])*\]|[^.\\\[\x00])+(\$|\\[zZ])([/#~]\w*)?$',
      }
    at: 1
    safe_if_true: all
  - match: "*.{test,match,IsMatch,MatchString,match?}"
    when: { receiver: *anchored }
    at: 0
    safe_if_true: all
  - match: "*.{match,match?,=~}"
    when: { 0: *anchored }
    safe_if_true: all
  - match: Regex.IsMatch
    when: { 1: *anchored }
    at: 0
    safe_if_true: all

  # Remote input to a handler with such an annotation ranks one level lower.
  - match: $administrators
    when:
      {
        0: '(?i)(authorize|secured|rolesallowed)\([^)]*(admin|elevat|superuser)|\b(admin|superuser|staff_member)_required\b',
      }
    does: clean

  # The program's own helpers work character by character, which cannot be followed, so their names are taken at their word.
  - match: $function
    when: { 0: "(?i)(?<!in|un|is_?)(valid|safe|secure|saniti[sz]ed?|clean)_?file_?name$" }
    sanitizes: [path, include]
  - match: $function
    when: { 0: "(?i)^((escape|encode)_?html|html_?(escape|encode))$" }
    sanitizes: xss

  # Removing all but a few characters, or escaping the one that ends a quotation or starts a tag.
  - match: "*.{replace,replaceAll,gsub} re.sub preg_replace"
    when: { 0: &keeps '^[/#~]?(\[\^[-\w\\. ,]+\]|\\[WD])[+*]?([/#~]\w*)?$' }
    sanitizes: all
  - match: Regex.Replace
    when: { 1: *keeps }
    sanitizes: all
  - match: &replace "*.{replace,replaceAll,Replace,gsub}"
    when: { 0: "^'$" }
    sanitizes: [xpath, sql-quotes]
  - match: *replace
    when: { 0: '^(<|\[[&>"''/]*<[&>"''/]*\])$' }
    sanitizes: xss
  - match: *replace
    when: { 0: '^\[?(\\?[\nn]|\\?[\rr]){1,2}\]?$' }
    sanitizes: header
