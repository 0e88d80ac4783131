version: 1
language: php
models:
  - { match: "int float bool", does: number }
  - match: >-
      (int) (integer) (float) (double) (bool) (boolean) intval floatval boolval abs round floor ceil md5 sha1 hash crc32 bin2hex password_hash uniqid date strtotime
      isset is_array is_string is_null file_exists is_file strcmp
    sanitizes: all
  - {
      match: "filter_var filter_input",
      when: { 1 2: "FILTER_(VALIDATE_(INT|FLOAT|BOOL|IP)|SANITIZE_NUMBER)" },
      sanitizes: all,
    }
  - { match: filter_var, when: { 1: "FILTER_VALIDATE_(INT|FLOAT|BOOL|IP)" }, at: 0, safe_if_true: all }
  - { match: "is_numeric is_int ctype_{digit,alnum,alpha,xdigit}", at: 0, safe_if_true: all }
  - { match: "exit die", does: exit }

  # Strings.
  - { match: "strlen count sizeof", at: 0, does: size }
  - { match: empty, at: 0, does: is-empty }
  - { match: "in_array array_key_exists", at: [1, 0], does: contains }
  - { match: "str_contains strpos stripos", when: { 1: '^(\.\.[/\\]?|/)$' }, at: 0, safe_if_false: [path, include] }
  - { match: str_contains, at: all, does: contains }
  - { match: str_starts_with, at: 0, requires: dot-segments, safe_if_true: [path, include] }
  - { match: strtoupper, at: 0, does: upper }
  - { match: strtolower, at: 0, does: lower }
  - { match: trim, at: all, does: trim }
  - { match: "sprintf vsprintf", at: all, does: format }
  - { match: "(string) strval", at: 0, does: same }
  - { match: "(array) (object)", at: 0, does: same }
  - {
      match: "urldecode rawurldecode html_entity_decode htmlspecialchars_decode stripslashes base64_decode",
      at: 0,
      does: decode,
    }

  # Arrays and functions.
  - { match: array_push, at: all, does: append }
  - { match: array_unshift, at: all, does: prepend }
  - { match: array_pop, at: 0, does: pop }
  - { match: array_shift, at: 0, does: shift }
  - { match: array_keys, at: 0, does: keys }
  - { match: array_values, at: 0, does: values }
  - { match: "reset end current", at: 0, does: next }
  - { match: "sort rsort usort shuffle", at: 0, does: disorder }
  - { match: array_map, at: [1, 0], does: map }
  - { match: array_filter, at: all, does: filter }
  - { match: call_user_func, at: all, does: invoke }
  - { match: "parse_str", at: 1, does: fill }
  - { match: "preg_match preg_match_all", at: 2, does: fill }

  # A server variable is input only where the client supplies it.
  - { match: "$_GET $_POST $_REQUEST $_COOKIE filter_input getallheaders", source: remote }
  - { match: "$_FILES.[]", when: { 0: "^(name|full_path|type)$" }, source: remote }
  - { match: "$_SERVER.[]", when: { 0: "^(HTTP_|QUERY_STRING|REQUEST_URI|PHP_SELF|PATH_INFO)" }, source: remote }
  - { match: "file_get_contents fopen", when: { 0: "^php://input$" }, source: remote }
  - { match: "$argv $_ENV getenv readline", source: local }

  - { match: "echo printf vprintf print_r exit die", at: all, sink: xss }
  # Pages are often built in a variable that another file prints.
  - { match: $text, when: { 1: '</?[a-zA-Z][a-zA-Z0-9]*(\s[^<>]*|\s*/?>[^<>]*)$' }, sink: xss }
  - { match: "htmlspecialchars htmlentities strip_tags json_encode e esc_html esc_attr", sanitizes: xss }
  - { match: "urlencode rawurlencode http_build_query", sanitizes: [xss, header, redirect, ssrf] }
  - {
      match: "system exec shell_exec passthru popen proc_open pcntl_exec",
      shallow: true,
      sink: command,
      sanitizes: all,
    }
  - { match: "escapeshellarg escapeshellcmd", sanitizes: command }
  - { match: "eval create_function", at: all, sink: code }
  - { match: "call_user_func call_user_func_array", shallow: true, sink: reflection }
  - { match: include, sink: include }
  - {
      match: "fopen file file_get_contents file_put_contents readfile unlink rmdir mkdir opendir scandir highlight_file copy rename",
      sink: path,
      sanitizes: all,
    }
  - { match: "move_uploaded_file copy rename", at: 1, sink: path }
  - { match: realpath, at: 0, does: same, sanitizes: dot-segments }
  - { match: basename, sanitizes: [path, include] }
  - { match: "curl_init fsockopen get_headers", sink: ssrf }
  - { match: curl_setopt, when: { 1: CURLOPT_URL }, at: 2, sink: ssrf }
  - { match: header, when: { 0: '(?i)^location:\s*\x00' }, sink: redirect }
  - { match: header, when: { 0: '^\x00' }, sink: header }
  - { match: unserialize, unless: { allowed_classes: '^false$|^\[' }, sink: deserialization }
  - { match: "mysqli_{query,multi_query,real_query,prepare}", at: 1, sink: sql, sanitizes: all }
  - {
      match: "mysql_query *.{query,exec,prepare,multi_query,querySingle,get_results,get_var,get_row}",
      unless: { receiver: "(?i)request|xpath" },
      shallow: true,
      sink: sql,
      sanitizes: all,
    }
  - { match: "pg_query sqlsrv_query oci_parse", at: all, shallow: true, sink: sql, sanitizes: all }
  - {
      match: "mysqli_real_escape_string mysql_real_escape_string addslashes pg_escape_string *.{real_escape_string,escapeString}",
      sanitizes: sql-quotes,
    }
  # If a look-up by equality finds a row, the values bound to it are the database's own.
  - { match: "*.prepare", when: { 0: '(?is)^\s*select\b(?!.*(\b(like|or|not|count)\b|[<>!\x00]))' }, type: Lookup }
  - { match: "Lookup.{bindParam,bindValue}", at: [receiver, 1], does: store }
  - { match: "Lookup.rowCount", safe_if_true: all }
  - { match: "Lookup.fetch*", does: clean }
  - { match: "*.quote pg_escape_{literal,identifier}", sanitizes: sql }
  - { match: "ldap_search ldap_list", at: [1, 2], sink: ldap }
  - { match: ldap_escape, sanitizes: ldap }
  - { match: "*.xpath DOMXPath.{query,evaluate}", shallow: true, sink: xpath }
  - { match: "simplexml_load_string *.loadXML", when: { 1 2: LIBXML_NOENT }, sink: xxe }
  - { match: "preg_{match,match_all,replace,split}", sink: regex }
  - { match: preg_quote, sanitizes: regex }
  - { match: "$_SESSION.[]=", at: 0, sink: session }
  - { match: "$_SESSION.[]=", does: keep }
  - { match: "$_SESSION.[]", does: recall }
  - { match: "hash hash_file", when: { 0: "(?i)^(md[245]|sha1)$" }, reports: php.weak-hash }
  - { match: "rand mt_rand lcg_value", reports: predictable-random }
  - { match: setcookie, when: { 5 secure: "^false$" }, reports: cookie-without-secure }
