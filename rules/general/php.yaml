version: 1
defaults:
  language: php
  sample_frame: "<?php\n<<code>>"
rules:
  - id: php.loose-hash-comparison
    title: Hash compared with ==
    cwe: 697
    severity: high
    precision: medium
    message: PHP reads strings such as "0e123" as numbers, so different hashes can be equal.
    fix: Use hash_equals, or password_verify.
    pattern:
      - md5|sha1|hash|hash_hmac(...) == $OTHER
      - md5|sha1|hash|hash_hmac(...) != $OTHER
      - $OTHER == md5|sha1|hash|hash_hmac(...)
    rewrite:
      from: '(?<=\s)(?<sign>[=!])=(?=\s)'
      to: "${sign}=="
    must_match: if (md5($password) == $row['hash']) { login(); }
    must_not_match: if (hash_equals($expected, hash_hmac('sha256', $body, $key))) { accept(); }

  - id: php.strcmp-bypass
    title: Secret checked with strcmp and ==
    cwe: 253
    severity: high
    precision: medium
    message: Before PHP 8, an array makes strcmp return null, which == takes for a match.
    fix: Use hash_equals.
    pattern: strcmp|strcasecmp(..., $INPUT/^\$_(GET|POST|REQUEST|COOKIE)\[.*(?i:pass|token|key)/, ...) == 0
    must_match: if (strcmp($_POST['password'], $secret) == 0) { login(); }
    must_not_match: if (hash_equals($secret, (string) $_POST['password'])) { login(); }

  - id: php.variables-from-input
    title: Input becomes variables
    cwe: 621
    severity: high
    message: A request can overwrite any variable in scope, such as one that marks an administrator.
    fix: Read the fields that you need by name.
    sink: variables
    input: remote
    calls:
      - match: extract
        unless:
          1:
            mentions:
              - EXTR_SKIP
              - EXTR_PREFIX_ALL
        shallow: true
    must_match: extract($_POST);
    must_not_match: extract($_POST, EXTR_SKIP);

  # Pages are often built in a variable that a template prints, where the flow cannot be followed. Where it is seen to
  # be printed, xss is reported.
  - id: php.html-from-input
    formerly: xss
    title: HTML built from input
    cwe: 79
    severity: medium
    precision: medium
    message: Input is joined into HTML unescaped. If a page shows that text, it can run scripts there.
    fix: Pass the input through htmlspecialchars.
    sink: xss
    input: remote
    weak_sources:
      matches: '(?i)^\S*(header|cookie|\bhost|user_?agent)|[ (](HTTP_|REMOTE_USER)'
      because: a link or a form cannot choose the headers and cookies that another user's browser sends
    calls:
      - match: $text
        when:
          1:
            matches: '</?[a-zA-Z][a-zA-Z0-9]*(\s[^<>]*|\s*/?>[^<>]*)$'
    must_match: $page .= '<p>Hello ' . $_GET['name'];
    must_not_match: $page .= '<p>Hello ' . htmlspecialchars($_GET['name']);

  - id: php.evaluating-replacement
    title: Replacement that is run as code
    cwe: 624
    severity: high
    message: With the e modifier, PHP before 7 evaluates matched text.
    fix: Use preg_replace_callback.
    pattern: preg_replace("/^([\/#~]).*\1[imsxu]*e[imsxu]*$/", ...)
    must_match: echo preg_replace('/\{(.*)\}/e', '$1', $template);
    must_not_match: echo preg_replace('/\s+e/i', ' ', $text);

  - id: php.phpinfo
    title: Configuration page
    cwe: 497
    severity: medium
    message: It shows paths, versions, environment variables and the visitor's cookies.
    fix: Remove the call.
    pattern: phpinfo(...)
    must_match: phpinfo();
    must_not_match: echo phpversion();

  - id: php.errors-shown
    title: Errors shown to visitors
    cwe: 209
    severity: low
    message: Messages reveal paths, queries and sometimes credentials.
    fix: Log errors, and turn display_errors off.
    pattern: ini_set("display_errors", $ON/(?i)^["']?(1|on|true)/)
    must_match: ini_set('display_errors', '1');
    must_not_match: ini_set('display_errors', '0');

  - id: php.session-id-from-input
    title: Session id chosen by the request
    cwe: 384
    severity: high
    message: An attacker can hand a victim an id, and share the session once they log in.
    fix: Let PHP make the id, and call session_regenerate_id at login.
    sink: session
    input: remote
    calls:
      - match: session_id
    must_match: session_id($_GET['sid']);
    must_not_match: session_id(bin2hex(random_bytes(16)));

  - id: php.upload-keeps-its-name
    title: Upload stored under the sender's name
    cwe: 434
    severity: high
    precision: medium
    message: A file named shell.php in a served folder runs as code.
    fix: Make up the name, and permit only known extensions.
    pattern: move_uploaded_file($FROM, $TO/\[\s*["']name["']\s*\]/)
    function_lacks: pathinfo|in_array|preg_match(
    must_match: move_uploaded_file($_FILES['f']['tmp_name'], 'uploads/' . basename($_FILES['f']['name']));
    must_not_match: move_uploaded_file($_FILES['f']['tmp_name'], $folder . bin2hex(random_bytes(16)) . '.png');

  - id: php.redirect-without-exit
    title: Page goes on after redirecting to the login
    cwe: 698
    severity: high
    precision: medium
    message: The rest of the script still runs and is sent, so a client that ignores the redirect gets in.
    fix: Call exit after the header.
    pattern: if ($CHECK/^\s*(!|empty).*_SESSION/) { header("/(?i)^location:/"); }
    must_match:
      - |
        if (!isset($_SESSION['user'])) { header('Location: login.php'); }
        show_orders();
    must_not_match: "if (!isset($_SESSION['user'])) { header('Location: login.php'); exit; }"

  - id: php.mail-header-injection
    title: Input in mail headers
    cwe: 93
    severity: medium
    message: A line break adds recipients or a new body, which turns the form into a spam relay.
    fix: Validate the address with filter_var, and pass headers as an array.
    sink: header
    input: remote
    calls:
      - match:
          - mail
          - mb_send_mail
        at: [3, 4]
        shallow: true
    must_match: "mail('team@example.com', 'Contact', $text, 'From: ' . $_POST['email']);"
    must_not_match: "mail('team@example.com', 'Contact', $_POST['text'], 'From: site@example.com');"

  - id: php.token-from-clock
    title: Token made from the clock
    cwe: 340
    severity: high
    precision: medium
    message: uniqid and time can be guessed to within a few tries, and hashing them adds nothing.
    fix: Use bin2hex(random_bytes(32)).
    keywords: [token, secret, nonce, key]
    pattern: $NAME/(?i)(token|secret|nonce|api_?key)\W*$/ = $VALUE/^((md5|sha1)\(\s*)?(uniqid|time|microtime|mt_rand|rand)\(/
    must_match: $reset_token = md5(uniqid());
    must_not_match: $reset_token = bin2hex(random_bytes(32));

  - id: php.encryption-without-iv
    title: Encryption with no IV or a constant one
    cwe: 329
    severity: medium
    message: Messages that begin alike can be recognised.
    fix: Pass random_bytes of the cipher's IV length.
    pattern:
      - openssl_encrypt($DATA, $CIPHER, $KEY)
      - openssl_encrypt($DATA, $CIPHER, $KEY, $OPTIONS, "...")
    must_match: $box = openssl_encrypt($card, 'aes-256-cbc', $key);
    must_not_match: $box = openssl_encrypt($card, 'aes-256-gcm', $key, OPENSSL_RAW_DATA, $iv, $tag);

  - id: php.role-from-cookie
    title: Role read from a cookie
    cwe: 565
    severity: high
    precision: medium
    message: Visitors set their own cookies, and so their own role.
    fix: Keep the role in the session.
    keywords: [_COOKIE]
    pattern: if ($CHECK/(?i)\$_COOKIE\[["'](is_?admin|admin|role|logged_?in|authenticated)["']\]/)
    must_match: if ($_COOKIE['role'] === 'admin') { show_panel(); }
    must_not_match: if ($_SESSION['role'] === 'admin') { show_panel(); }

  - id: php.access-by-referer
    title: Decision made on the Referer header
    cwe: 293
    severity: medium
    precision: medium
    message: The client chooses this header, and a search for a part of it is passed by any URL that holds that part.
    fix: Use a CSRF token or a session.
    pattern: strpos|stripos|str_contains($HEADER/^\$_SERVER\[\s*["']HTTP_REFERER/, ...)
    must_match: if (stripos($_SERVER['HTTP_REFERER'], $_SERVER['SERVER_NAME']) !== false) { change_password(); }
    must_not_match: if (hash_equals($_SESSION['csrf'], $_POST['csrf'])) { change_password(); }

  - id: php.access-by-reverse-dns
    title: Decision made on a reverse DNS name
    cwe: 350
    severity: medium
    precision: medium
    message: Whoever owns an address chooses its name.
    fix: Look the name up again and compare addresses, or authenticate the client.
    keywords: [gethostbyaddr]
    pattern: if ($CHECK/gethostbyaddr\(/)
    file_lacks: gethostbyname|gethostbynamel|dns_get_record(
    must_match: if (str_ends_with(gethostbyaddr($ip), '.corp.example.com')) { allow(); }
    must_not_match: error_log('visit from ' . gethostbyaddr($ip));
