# Guesses from the name of a function, in every language. They apply to the scanned program's functions, and to library
# functions that have no model. A helper is judged by its body first. If that leaves the input dangerous, a guess lowers
# the finding by one level and says so in its flow. It never removes a finding.
version: 1
models:
  # Functions that return a cleaned value. A name must have a verb and say what it protects.
  - match: $function
    when:
      function_name:
        matches: |-
          (?ix)
          (?<! un | in | is_? | de )
          ( (saniti[sz]ed? | secure | safe | valid | scrub) _? (file_?name | (file_?)? path | dir(ectory)?_?name | join)
          | clean _? file_?name
          | (file_?name | path) _? saniti[sz]e )
    guess: true
    sanitizes: [path, include]

  - match: $function
    when:
      function_name:
        matches: |-
          (?ix)
          ^ (?! .* (un_?esc | decode | ^is) )
          ( .* (esc(aped?)? | encode | saniti[sz]ed? | purify | clean | strip | filter) _? (for_?)?
            (x?html | xml | xss | attr | tags)
          | .* (html | xml | xss) _? (esc | encode | entities | special_?chars | saniti[sz]e | purif | clean | filter) )
    guess: true
    sanitizes: xss

  - match: $function
    when:
      function_name:
        matches: |-
          (?ix)
          ^ (?! .* (un_?esc | un_?quote | ^is) )
          ( .* (esc(aped?)? | quoted? | saniti[sz]ed?) _? (for_?)? (sql | ident | column | table | order_?by)
          | .* (sql | db) _? (escape | quote | saniti[sz]e) )
    guess: true
    sanitizes: sql

  - match: $function
    when:
      function_name:
        matches: |-
          (?ix)
          ^ (?! .* (un_?esc | un_?quote | ^is) )
          ( .* (esc(aped?)? | quoted? | saniti[sz]ed?) _? (for_?)? (shell | cmd | command | arg)
          | .* (shell | ^sh | cmd) _? (escape | quote) )
    guess: true
    sanitizes: command

  - match: $function
    when:
      function_name:
        matches: "(?i)(?<!un)(escape|encode|saniti[sz]e)_?(for_?)?(ldap|dn$)|ldap_?(escape|encode)"
    guess: true
    sanitizes: ldap

  - match: $function
    when:
      function_name:
        matches: "(?i)(?<!un)(escape|quote)_?(string_?|for_?)?reg_?ex|reg_?exp?_?(escape|quote)"
    guess: true
    sanitizes: regex

  - match: $function
    when:
      function_name:
        matches: "(?i)(?<!un|is_?)(safe|saniti[sz]ed?)_?(redirect|return|next|ur[il])"
    guess: true
    sanitizes: [redirect, ssrf]

  # A bare verb does not say what it protects.
  - match: $function
    when:
      function_name:
        matches: "(?i)^_*(escape|saniti[sz]e)_?(input|string|str|text|value|name)?$"
    guess: true
    sanitizes: [xss, sql, path, include, ldap, xpath, header, log]

  # A lookup returns a stored record, and a hash returns digits. Neither is likely to hold the text that it was given.
  - match: $function
    when:
      function_name:
        matches: |-
          (?ix)
          ^ _*
          ( find _? (by | one | first | unique | many | all | or_?fail)
          | (find | get | load | fetch | lookup | retrieve) \w* by _? (id | pk | uuid | guid | slug | token | email)
          | (compute | calculate | get)? _? (hash | digest | checksum | md5 | sha\d+) _? (hex | of | string)? $ )
    guess: true
    sanitizes: all

  # Functions that test a value. A library's own checks have models, which prove more.
  - match: $function
    when:
      function_name:
        matches: |-
          (?ix)
          ^ _* is _?
          ( (safe | valid | allowed) _? (file_?name | (file_?)? path)
          | (sub | child) _? (path | dir)
          | path _? (safe | valid | allowed | inside | within) )
    guess: true
    at: all
    safe_if_true: [path, include]

  - match: $function
    when:
      function_name:
        matches: |-
          (?ix)
          ^ _* is _?
          ( (safe | allowed | trusted | local) _? (redirect | return | ur[il] | host | domain)
          | (url | host | domain) _? (safe | allowed | trusted) )
    guess: true
    at: all
    safe_if_true: [redirect, ssrf]

  # Functions that throw, or return an error, if a value is bad.
  - match: $function
    when:
      function_name:
        matches: |-
          (?ix)
          ^ _*
          ( (validate | (assert | ensure) _? (safe | valid)) _? (file_?name | (file_?)? path)
          | (check | prevent) _? (for_?)? (path_? | directory_?)? traversal )
    guess: true
    at: all
    validates: [path, include]

  - match: $function
    when:
      function_name:
        matches: |-
          (?ix)
          ^ _* (validate | check | assert | ensure) _?
          ( (safe | public | external | outbound)? _? ur[il] | redirect | (no_?)? ssrf )
    guess: true
    at: all
    validates: [redirect, ssrf]
