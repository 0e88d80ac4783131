version: 1
defaults:
  language: rust
  sample_frame: "fn main() {\n<<code>>\n}"
rules:
  - id: rust.sql-from-text
    title: SQL built with format!
    cwe: 89
    severity: high
    precision: medium
    message: A value with a quote in it changes the statement.
    fix: Use placeholders, and bind the values.
    pattern:
      - sqlx|diesel::query|query_as|query_scalar|sql_query($JOINED)
      - '.execute|query|query_one|query_row|prepare($SQL/(?is)^&?format!\(\s*r?#?"\s*(select|insert|update|delete)\b.*\{[a-z_]*\}/, ...)'
    must_match: sqlx::query(&format!("SELECT * FROM users WHERE name = '{}'", name)).fetch_all(&pool);
    must_not_match: sqlx::query("SELECT * FROM users WHERE name = $1").bind(name).fetch_all(&pool);

  - id: rust.shell-from-text
    title: Shell command built with format!
    cwe: 78
    severity: high
    precision: medium
    message: A value with ; or $( in it runs commands of its own.
    fix: Start the program itself, with one arg for each value.
    pattern:
      - Command::new("/(sh|cmd)$/").arg("/^(-c|\/C)$/").arg($JOINED)
      - Command::new("/(sh|cmd)$/").args(["/^(-c|\/C)$/", $JOINED])
    must_match: Command::new("sh").arg("-c").arg(format!("git clone {}", url)).status();
    must_not_match: Command::new("git").arg("clone").arg("--").arg(url).status();

  - id: rust.tls-check-off
    title: Certificate checks turned off
    cwe: 295
    severity: high
    message: Whoever is on the network can pose as the server.
    fix: Add the private authority with add_root_certificate.
    pattern:
      - ".danger_accept_invalid_certs|danger_accept_invalid_hostnames(true)"
      - ".set_verify(SslVerifyMode::NONE)"
    must_match: let client = Client::builder().danger_accept_invalid_certs(true).build();
    must_not_match: let client = Client::builder().add_root_certificate(authority).build();

  - id: rust.uninitialised-value
    title: Uninitialised memory used as a value
    cwe: 457
    severity: high
    message: This is undefined behaviour, and can reveal what the memory held before.
    fix: Initialise the value, or keep it in MaybeUninit until it is written.
    pattern:
      - mem::uninitialized()
      - MaybeUninit::uninit().assume_init()
    file_lacks: "[MaybeUninit<"
    must_match: "let buffer: [u8; 512] = unsafe { MaybeUninit::uninit().assume_init() };"
    must_not_match: let buffer = [0u8; 512];

  - id: rust.length-before-contents
    title: Vector lengthened over unwritten memory
    cwe: 908
    severity: medium
    precision: medium
    message: Safe code can then read what the allocator left there.
    fix: Use vec![0; n] or resize.
    pattern: let mut $V = Vec::with_capacity($N); unsafe { $V.set_len($N)
    must_match:
      - |
        let mut buffer = Vec::with_capacity(size);
        unsafe { buffer.set_len(size); }
        reader.read(&mut buffer);
    must_not_match:
      - |
        let mut buffer = vec![0; size];
        reader.read(&mut buffer);

  - id: rust.dangling-c-string
    title: Pointer into a string that is already dropped
    cwe: 825
    severity: high
    message: The temporary CString is freed at the end of the statement.
    fix: Keep the CString in a variable while the pointer is in use.
    pattern: let $P = CString::new(...).unwrap|expect(...).as_ptr();
    must_match:
      - |
        let name = CString::new(path).unwrap().as_ptr();
        unsafe { libc::unlink(name) };
    must_not_match:
      - |
        let name = CString::new(path).unwrap();
        unsafe { libc::unlink(name.as_ptr()) };

  - id: rust.jwt-unverified
    title: Token read without checking its signature
    cwe: 347
    severity: high
    message: Anyone can make a token with whatever claims they like.
    fix: Decode with a key and a Validation.
    pattern:
      - ".insecure_disable_signature_validation()"
      - dangerous_insecure_decode|insecure_decode
    must_match: validation.insecure_disable_signature_validation();
    must_not_match: validation.set_audience(&["shop"]);

  - id: rust.fixed-nonce
    title: Constant nonce
    cwe: 323
    severity: high
    message: Two messages under one nonce reveal the authentication key and each other's text.
    fix: Use generate_nonce for each message.
    pattern: Nonce|XNonce::from_slice($BYTES/^(b"|&\[0)/)
    must_match: let nonce = Nonce::from_slice(b"unique nonce");
    must_not_match: let nonce = Aes256Gcm::generate_nonce(&mut OsRng);

  - id: rust.world-writable
    title: File that everyone may write
    cwe: 732
    severity: medium
    message: Any local user can replace what it holds.
    fix: Use 0o600 or 0o755.
    pattern:
      - ".set_mode($MODE/^0o[0-7][0-7][2367]$/)"
      - Permissions::from_mode($MODE/^0o[0-7][0-7][2367]$/)
    must_match: fs::set_permissions(path, Permissions::from_mode(0o777));
    must_not_match: fs::set_permissions(path, Permissions::from_mode(0o600));

  - id: rust.zip-slip
    title: Archive entry's name used as a path
    cwe: 23
    severity: high
    precision: medium
    message: An entry named with .. or an absolute path is written outside the target folder.
    fix: Use enclosed_name.
    pattern: ".join($ENTRY.name())"
    function_has: ".by_index("
    must_match:
      - |
        let entry = archive.by_index(i).unwrap();
        let out = target.join(entry.name());
    must_not_match:
      - |
        let entry = archive.by_index(i).unwrap();
        let out = target.join(entry.enclosed_name().unwrap());

  - id: rust.shared-to-mutable
    title: Shared reference cast to a mutable one
    cwe: 704
    severity: high
    message: The compiler assumes that the value does not change, so this is undefined behaviour.
    fix: Use Cell, Mutex or UnsafeCell.
    pattern: '&mut *($CAST/as \*const .* as \*mut /)'
    must_match: let state = unsafe { &mut *(shared as *const State as *mut State) };
    must_not_match: let state = unsafe { &mut *cell.get() };
