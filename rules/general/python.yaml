version: 1
defaults:
  language: python
rules:
  - id: python.assert-for-access
    title: Access check in an assert
    cwe: 617
    severity: medium
    precision: medium
    message: Python drops assert statements under -O, and this check with them.
    fix: Raise an exception from an if statement.
    keywords: [is_admin, is_staff, is_superuser, has_perm]
    pattern: assert $X/(?i)^[\w.]*\.(is_(admin|staff|superuser)|has_perm\w*\(.*\))$/
    must_match:
      - |
        def delete(request):
            assert request.user.is_staff
            purge()
    must_not_match: assert len(rows) == 1

  - id: python.racy-temporary-file
    title: Temporary name that can be taken first
    cwe: 377
    severity: medium
    message: The name is chosen before the file is made, so another user can put a link there in between.
    fix: Use tempfile.mkstemp or NamedTemporaryFile.
    calls:
      - match:
          - tempfile.mktemp
          - os.{tempnam,tmpnam}
    must_match:
      - |
        from tempfile import mktemp
        path = mktemp(suffix=".csv")
    must_not_match:
      - |
        import tempfile
        handle, path = tempfile.mkstemp()

  - id: python.world-writable
    title: File that everyone may write
    cwe: 732
    severity: medium
    message: Any local user can replace what this file or folder holds.
    fix: Grant write access to the owner only, as with 0o600 or 0o755.
    pattern: ".chmod(..., $MODE/^0o?[0-7]?[0-7][0-7][2367]$/)"
    must_match: os.chmod(socket_path, 0o777)
    must_not_match: os.chmod(key_path, 0o600)

  - id: python.archive-extraction
    title: Archive unpacked without a filter
    cwe: 22
    severity: medium
    precision: medium
    message: Before Python 3.14, a tar member named with .. or a link can write outside the target folder.
    fix: Pass filter="data".
    pattern: ".extractall(...)"
    not_containing:
      - filter =
      - members =
    function_has: tarfile.open(
    must_match:
      - |
        with tarfile.open(upload) as archive:
            archive.extractall(target)
    must_not_match:
      - |
        with tarfile.open(upload) as archive:
            archive.extractall(target, filter="data")

  - id: python.ssh-any-host-key
    title: SSH host key accepted unseen
    cwe: 322
    severity: medium
    message: Whoever is on the path can pose as the server, and receives the credentials.
    fix: Load known hosts, and keep the default RejectPolicy.
    pattern: ".set_missing_host_key_policy($POLICY/AutoAddPolicy|WarningPolicy/)"
    must_match: client.set_missing_host_key_policy(paramiko.AutoAddPolicy())
    must_not_match: client.set_missing_host_key_policy(paramiko.RejectPolicy())

  - id: python.cleartext-protocol
    title: Login over Telnet or plain FTP
    cwe: 319
    severity: medium
    message: The password and all data cross the network unencrypted.
    fix: Use SSH, SFTP or ftplib.FTP_TLS.
    calls:
      - match:
          - telnetlib.Telnet
          - ftplib.FTP
    must_match:
      - |
        import ftplib
        ftp = ftplib.FTP(host, user, password)
    must_not_match:
      - |
        import ftplib
        ftp = ftplib.FTP_TLS(host, user, password)

  - id: python.jwt-unverified
    title: Token read without checking its signature
    cwe: 347
    severity: high
    precision: medium
    message: Anyone can make a token with whatever claims they like.
    fix: Pass the key and the accepted algorithms to jwt.decode.
    pattern:
      - jwt.decode(..., verify = $CHECK/^(False|[A-Z_]+)$/, ...)
      - 'jwt.decode(..., options = {..., "verify_signature": $CHECK/^(False|[A-Z_]+)$/, ...}, ...)'
    # The option is False itself, or a constant that is.
    file_has:
      - verify = False
      - '"verify_signature": False'
      - $CHECK = False
    # A function may look into a token to choose the key with which it then verifies it.
    function_lacks:
      - jwt.decode($TOKEN, $KEY!/verify/, algorithms = $LIST)
      - jwt.decode($TOKEN, $KEY!/verify/, algorithms = $LIST,)
      - jwt.decode(..., algorithms = $LIST, options = $OTHERS!/verify_signature/, ...)
      - jwt.decode(..., audience|issuer = $EXPECTED, ...)
    must_match:
      - 'claims = jwt.decode(token, options={"verify_signature": False})'
      - 'claims = jwt.decode(token, key, algorithms=["HS256"], options={"verify_signature": False})'
      - 'claims = jwt.decode(token, options={"verify_signature": False}, algorithms=["HS256"])'
    must_not_match:
      - claims = jwt.decode(token, key, algorithms=["RS256"])
      - 'claims = jwt.decode(token, key, options={"verify_signature": checks_signature})'
      - |
        issuer = jwt.decode(token, options={"verify_signature": False})["iss"]
        claims = jwt.decode(token, keys[issuer], algorithms=["RS256"])

  - id: python.jwt-ignores-expiry
    title: Expired tokens accepted
    cwe: 613
    severity: medium
    message: A stolen token stays valid for ever.
    fix: Remove the verify_exp option.
    pattern: '"verify_exp": False'
    must_match: 'jwt.decode(token, key, algorithms=["HS256"], options={"verify_exp": False})'
    must_not_match: 'jwt.decode(token, key, algorithms=["HS256"], options={"verify_exp": True})'

  - id: python.fixed-iv
    title: Constant IV or nonce
    cwe: 329
    severity: medium
    message: With a repeated IV, equal messages can be recognised, and in CTR or GCM mode read or forged.
    fix: Draw a new one for each message with os.urandom.
    pattern:
      - modes.CBC|CTR|GCM|CFB|OFB($IV/^(b["']|bytes\(\d)/)
      - AES.new($KEY, $MODE, $IV/^((iv|IV|nonce)\s*=\s*)?b["']/)
    must_match: cipher = Cipher(algorithms.AES(key), modes.CBC(b"\x00" * 16))
    must_not_match: cipher = Cipher(algorithms.AES(key), modes.CBC(os.urandom(16)))

  - id: python.few-kdf-rounds
    title: Password hash with few rounds
    cwe: 916
    severity: medium
    message: Stolen hashes can be guessed at a high rate.
    fix: Use at least 600,000 rounds of PBKDF2 with SHA-256, or scrypt.
    calls:
      - match: hashlib.pbkdf2_hmac
        when:
          3 iterations:
            matches: '^\d{1,4}$'
      - match: "**.PBKDF2HMAC"
        when:
          iterations:
            matches: '^\d{1,4}$'
      - match: bcrypt.gensalt
        when:
          0 rounds:
            matches: '^\d$'
    must_match:
      - |
        import hashlib
        ROUNDS = 1000
        key = hashlib.pbkdf2_hmac("sha256", password, salt, ROUNDS)
    must_not_match:
      - |
        import hashlib
        key = hashlib.pbkdf2_hmac("sha256", password, salt, 600_000)

  - id: python.fixed-salt
    title: Constant salt
    cwe: 760
    severity: medium
    message: Equal passwords get equal hashes, and one table of guesses serves for all accounts.
    fix: Store a salt from os.urandom(16) with each hash.
    pattern:
      - '.pbkdf2_hmac($HASH, $PASSWORD, "...", ...)'
      - '.scrypt(..., salt = "...", ...)'
    must_match: hashlib.pbkdf2_hmac("sha256", password, b"app-salt", 600_000)
    must_not_match: hashlib.pbkdf2_hmac("sha256", password, os.urandom(16), 600_000)

  - id: python.unsalted-password-hash
    title: Password stored with a fast, unsalted hash
    cwe: 759
    severity: medium
    precision: medium
    message: A graphics card tries billions of such hashes a second, against all accounts at once.
    fix: Use hashlib.scrypt, Argon2 or bcrypt.
    pattern: hashlib.sha256|sha512|sha384($TEXT/(?i)^[\w.]*passw(or)?d\.encode\([^)]*\)$/)
    must_match: user.password_hash = hashlib.sha256(password.encode()).hexdigest()
    must_not_match: checksum = hashlib.sha256(content.encode()).hexdigest()

  - id: python.random-secret
    title: Secret drawn from the random module
    cwe: 338
    severity: high
    precision: medium
    message: Its next values can be worked out from earlier ones, so this secret can be predicted.
    fix: Use the secrets module.
    keywords: [random.]
    pattern: $NAME/(?i)^[\w.]*(reset_token|session_token|api_key|secret|passw(or)?d|otp|nonce)$/ = $VALUE/(?s)\brandom\.(choices?|randint|getrandbits|sample)\(/
    file_lacks: SystemRandom
    must_match: reset_token = "".join(random.choices(string.ascii_letters, k=32))
    must_not_match: reset_token = secrets.token_urlsafe(32)

  - id: python.jinja-no-escaping
    title: Jinja environment without escaping
    cwe: 116
    severity: medium
    precision: medium
    message: Every value that a page's template prints is taken as HTML.
    fix: Pass autoescape=select_autoescape().
    pattern:
      - jinja2.Environment(..., autoescape = False, ...)
      - Environment(..., autoescape = False, ...)
    must_match: env = jinja2.Environment(loader=loader, autoescape=False)
    must_not_match: env = jinja2.Environment(loader=loader, autoescape=True)

  - id: python.xml-huge-tree
    title: XML size limits lifted
    cwe: 776
    severity: medium
    message: Without libxml2's limits, a small document with nested entities can use up all memory.
    fix: Remove huge_tree for documents from others.
    calls:
      - match: lxml.**.{XMLParser,iterparse}
        when:
          huge_tree:
            equals: true
    must_match:
      - |
        from lxml import etree
        parser = etree.XMLParser(huge_tree=True)
    must_not_match:
      - |
        from lxml import etree
        parser = etree.XMLParser(resolve_entities=False)

  - id: python.wildcard-in-shell
    title: Wildcard passed to tar, chown or rsync
    cwe: 155
    severity: medium
    message: A file whose name begins with a dash becomes an option, and these programs have options that run commands.
    fix: Write ./* or put -- before the wildcard.
    pattern:
      - os.system|popen("/^(tar|chown|chmod|rsync)\b(?!.* -- ).* \*/")
      - subprocess.*("/^(tar|chown|chmod|rsync)\b(?!.* -- ).* \*/", ..., shell = True, ...)
    must_match: os.system("tar czf /backup/uploads.tgz *")
    must_not_match: os.system("tar czf /backup/uploads.tgz ./*")

  - id: python.setuid-before-setgid
    title: Privileges dropped in the wrong order
    cwe: 696
    severity: medium
    message: After setuid the process may no longer change its group, so it keeps root's.
    fix: Call setgroups and setgid first, and setuid last.
    pattern: os.setuid(...)
    followed_by: os.setgid|setgroups(...)
    must_match:
      - |
        os.setuid(account.pw_uid)
        os.setgid(account.pw_gid)
    must_not_match:
      - |
        os.setgid(account.pw_gid)
        os.setuid(account.pw_uid)

  - id: python.xmlrpc-dotted-names
    title: XML-RPC server that follows dotted names
    cwe: 749
    severity: high
    message: A client can walk from the instance to module globals and run any code.
    fix: Remove allow_dotted_names, and register each function.
    pattern: ".register_instance(..., allow_dotted_names = True)"
    must_match: server.register_instance(Service(), allow_dotted_names=True)
    must_not_match: server.register_instance(Service())

  - id: python.password-logged
    title: Password written to a log
    cwe: 532
    severity: medium
    precision: medium
    message: Logs are kept for long and read by many who should not learn passwords.
    fix: Leave the value out.
    narrows: secret-in-log
    sources: [password, passwd, api_key, client_secret]
    must_match: logger.info("login %s with %s", user.name, user.password)
    must_not_match: logger.info("password changed for %s", username)

  - id: python.grpc-cleartext
    title: gRPC server without TLS on every interface
    cwe: 319
    severity: low
    precision: medium
    message: Calls and their credentials cross the network unencrypted.
    fix: Use add_secure_port, or listen on loopback behind a proxy.
    pattern: '.add_insecure_port("/^(\[::\]|0\.0\.0\.0)/")'
    must_match: server.add_insecure_port("[::]:50051")
    must_not_match: server.add_insecure_port("127.0.0.1:50051")

  - id: python.check-fails-open
    title: Failed check treated as passed
    cwe: 636
    severity: medium
    precision: medium
    message: Any error inside the check grants access.
    fix: Return False from the handler.
    pattern: def $NAME/(?i)^(verify|authenticate|authori[sz]e|is_authori[sz]ed|has_(permission|access)|check_(password|token|signature|permission))/(...)
    function_has: "except ...: return True"
    must_match:
      - |
        def verify_token(token):
            try:
                return service.check(token)
            except Exception:
                return True
    must_not_match:
      - |
        def verify_token(token):
            try:
                return service.check(token)
            except Exception:
                return False

  - id: python.umask-zero
    title: Permission mask cleared
    cwe: 276
    severity: medium
    message: Every file that the process makes from now on can be written by all users.
    fix: Use os.umask(0o077) or 0o022.
    pattern: os.umask($MASK/^0o?0*$/)
    statement: true
    must_match:
      - |
        os.umask(0)
        serve()
    must_not_match:
      - |
        previous = os.umask(0)
        os.umask(previous)
