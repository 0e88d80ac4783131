# What names say about sensitive data, in every language. A name is tested in snake case, whichever way it is written.
# For each special path, the first model that accepts a name applies. Each language's folder has a file of this name
# with its logs, its replies and its hashes.
version: 1
models:
  # Parts of a request. A short name such as "pw" is clear enough here.
  - match: $named-input
    when:
      given_name:
        contains: [pass, pw]
        matches: |-
          (?x)
          ^ (get_)? (pass | pw | (\w+_)? (pwd | (new | old | current)? password | passwd | passphrase))
          (_? (\d | new | old | current | confirm | confirmation | again | repeat))? $
    # A flag, an action, a label or a hash.
    unless: &is-not-the-value
      given_name:
        contains: _
        matches: |-
          (?x)
          (^ | _)
          ( is | has | have | uses? | show | hide | allow | requires? | needs? | should | can | must | enable | no
          | with | without | by | for | forgot | lost | reset | change | check | verify | validate | update | set | on
          | handle | invalid | wrong | incorrect | missing | weak | remember | ask | prompt | send | save | clear
          | masked | redacted | hashed | encrypted | encoded | label | field | error | msg | button ) _
    source: typed-password

  - match: $named-input
    when:
      given_name:
        one_of: [token, authorization, http_authorization]
    source: token

  - match: $named-field
    when:
      given_name:
        contains: pass
        matches: |-
          (?x)
          ^ (get_)? ( ((user | hashed | encrypted) _)? (password | passwd) | (password | passwd) _ (hash | digest) ) $
    source: stored-password

  - match: &fields-and-variables
      - $named-field
      - $named-variable
    when:
      given_name:
        contains: [secret, key, password, database]
        matches: |-
          (?x)
          (^ | _)
          ( (secret | secret_access | private | signing | encryption | master) _key
          | (jwt | app | session | cookie | signing | token) _secret
          | (db | database | mysql | postgres | redis | smtp | mail | ldap) _password
          | secret_key_base | database_ur[il] ) $
    unless: *is-not-the-value
    source: server-secret

  - match: *fields-and-variables
    when:
      given_name:
        contains: pass
        matches: (^|_)(password|passwd|passphrase)$
    unless: *is-not-the-value
    source: password

  - match: *fields-and-variables
    when:
      given_name:
        contains: reset
        matches: (^|_)reset_(password_)?(token|code|pin)$
    source: reset-code

  # A bare "token" is as often a parser's, a page's or a cancellation's.
  - match: *fields-and-variables
    when:
      given_name:
        contains: [token, key, secret]
        matches: |-
          (?x)
          (^ | _)
          ( (access | refresh | auth | api | bearer | session | jwt | oauth | bot) _token
          | api_?key
          | (client | api | webhook | totp) _secret ) $
    unless: *is-not-the-value
    source: token

  # These return the entry that their first argument names.
  - match: $keyed-getter
    when:
      given_name:
        matches: |-
          (?x)
          ^ ( get (_ (string | value | parameter | argument | body_argument | header | property | post | var | env
                     | environment_variable | form | attribute))?
            | getenv | env | fetch | pop | dig | input | post | params? | query | header | config
            | (post_)? form_value | (default_)? post_form | (form | query) _param ) $
    does: get

  # What these make of a request is still the request. Any other library call may have found a record by it.
  - match: $parsing-step
    when:
      given_name:
        matches: ^(safe_)?(parse|validate|load|decode|permit|require|only|all|model_dump|to_dict|get_json|json)(_|d?$)
    does: same

  # Data can still be read after these. Any other member or library call ends its flow, as a hash or a length does.
  # Joining, formatting and the operations of collections are carried out by the solver, and keep the data.
  - match: $revealing-step
    when:
      given_name:
        one_of:
          # Conversions.
          - str
          - string
          - repr
          - bytes
          - to_s
          - to_str
          - to_string
          - value_of
          - get_bytes
          - to_byte_array
          - to_char_array
          - strval
          - get_secret_value
          # Tidying and joining.
          - trim
          - strip
          - trim_space
          - stripslashes
          - join
          - format
          - sprintf
          - sprint
          # Copies of a whole map.
          - dict
          - copy
          - items
          - to_h
          - to_hash
          # Serializing.
          - dumps
          - stringify
          - json_encode
          - to_json
          - marshal
          - serialize
          - serialize_object
          - write_value_as_string
          - inspect
          - pformat
          - print_r
          - var_export
          # Encodings and escaping, which anyone can undo.
          - b64encode
          - base64_encode
          - encode64
          - strict_encode64
          - encode_to_string
          - to_base64_string
          - btoa
          - quote
          - quote_plus
          - urlencode
          - url_encode
          - query_escape
          - escape_data_string
          - encode_uri_component
          - http_build_query
          - escape
          - escape_string
          - htmlspecialchars
          - htmlentities
          - addslashes
          - real_escape_string
          - mysql_real_escape_string
          - mysqli_real_escape_string
          # The text of an exception.
          - message
          - get_message
          - get_localized_message
          - full_message
          - inner_exception
          - get_cause
          - sql_message
    does: same

  # A handler for one of the program's own exceptions usually sends a message that was written for users. A handler for
  # everything, or for a database's errors, sends whatever a library had to say.
  - match: $caught
    when:
      caught_types:
        - empty: true
        - matches: |-
            (?x)
            \b ( (Base | Runtime)? Exception | Throwable | StandardError
               | \w* (SQL | Sql | PDO | Npgsql | Db | DbUpdate | DataAccess | Query) Exception | mysqli_sql_exception
               | (SQLAlchemy | Database | Operational | Programming | Integrity | PyMongo) Error | StatementInvalid
               | (sqlite3 | psycopg2? | pymysql | connector) \. Error ) \b
    source: error-text

  # A call of such a function is reported in place of the logs that it leads to.
  - match: $logging-helper
    when:
      given_name:
        matches: ^(log|(log_|write_)?(trace|debug|info|warn|warning|error|fatal)f?|write_log|log_(event|message))$
    does: same

  # A query for all the columns of such a table is taken to read passwords too.
  - match: $table-of-users
    when:
      given_name:
        one_of: [user, users, admins, credentials]
        ignore_case: true
    source: stored-password

  - match: $serializer
    when:
      function_name:
        one_of:
          - to_dict
          - as_dict
          - to_json
          - as_json
          - json
          - serialize
          - serialized
          - json_serialize
          - to_representation
    sink: serializer

  # A function of the program is judged by its body. If data seems to get through, its name lowers the finding.
  - match: $function
    when:
      function_name:
        matches: (?i)mask|redact|scrub|censor|obfuscat|saniti[sz]e|encrypt|hash
    guess: true
    sanitizes: exposure

  - match:
      - $equality
      - "*.{equals,Equals,equalsIgnoreCase,contentEquals}"
      - "{strcmp,strcasecmp,hash_equals}"
      - "{hmac,secrets}.compare_digest"
      - subtle.ConstantTimeCompare
    when:
      receiver all:
        holds: stored-password
    at: [receiver, all]
    shallow: true
    sink: password-check

  # A query that finds a user by the password as it was typed.
  - match: "*.{execute,query,executeQuery,queryForObject,queryForList,Query,QueryRow,QueryRowContext}"
    when:
      0:
        contains: select
        matches: (?s)\bwhere\b.*\b(password|passwd)\W?\s*=\s*['"]?(\p{Unknown}|[?%$:@])
        ignore_case: true
    at: all
    sink: password-check

  - match: $stored-field
    sink: database

  # Text that is joined to a web address, after its question mark.
  - match: $text
    when:
      1:
        contains: "?"
        matches: ^(https?://|/|\p{Unknown})\S*\?(\S*[=&])?$
    sink: url
