version: 1
defaults:
  language: c
  sample_frame: "int handle(char *path, char *input) {\n<<code>>\n}"
rules:
  - id: c.command-from-format
    title: Shell command formatted from a string
    cwe: 78
    severity: high
    precision: medium
    message: A ; or $( in the string runs commands of its own.
    fix: Use execv with separate arguments.
    pattern: sprintf|snprintf($COMMAND, ..., "/%s/", ...)
    followed_by: system|popen($COMMAND, ...)
    must_match: char command[128]; snprintf(command, sizeof command, "ping -c 1 %s", input); system(command);
    must_not_match: char command[128]; snprintf(command, sizeof command, "sleep %d", seconds); system(command);

  - id: c.sql-from-format
    title: SQL formatted from a string
    cwe: 89
    severity: high
    precision: medium
    message: A quote in the string changes the statement.
    fix: Prepare the statement, and bind the value.
    pattern: sprintf|snprintf($SQL, ..., "/'%s'/", ...)
    followed_by: sqlite3_exec|sqlite3_prepare_v2|mysql_query|PQexec($DB, $SQL, ...)
    must_match: snprintf(sql, 256, "SELECT * FROM users WHERE name = '%s'", input); sqlite3_exec(db, sql, 0, 0, 0);
    must_not_match: sqlite3_prepare_v2(db, "SELECT * FROM users WHERE name = ?", -1, &statement, 0);

  - id: c.check-then-open
    title: File checked by name and then opened
    cwe: 367
    severity: medium
    precision: medium
    message: It can be swapped for a link in between.
    fix: Open it, and check the descriptor with fstat.
    pattern: access($PATH, $MODE/[RW]_OK/)
    function_has: open|fopen($PATH, ...)
    must_match: if (access(path, W_OK) == 0) { fd = open(path, O_WRONLY); }
    must_not_match: fd = open(path, O_WRONLY | O_NOFOLLOW); fstat(fd, &status);

  - id: c.racy-temporary-file
    title: Temporary name that can be taken first
    cwe: 377
    severity: medium
    message: Another user can put a link there before the file is made.
    fix: Use mkstemp.
    pattern: mktemp|tmpnam|tempnam(...)
    must_match: FILE *out = fopen(tmpnam(NULL), "w");
    must_not_match: int fd = mkstemp(path);

  - id: c.follows-link-in-tmp
    title: File created in /tmp without O_EXCL
    cwe: 59
    severity: medium
    message: A link that another user left there decides which file is overwritten.
    fix: Add O_EXCL, or use mkstemp.
    pattern: open("/^\/tmp\//", $FLAGS/^(?!.*O_(EXCL|NOFOLLOW)).*O_CREAT/, ...)
    must_match: int fd = open("/tmp/update.log", O_WRONLY | O_CREAT, 0600);
    must_not_match: int fd = open("/tmp/update.log", O_WRONLY | O_CREAT | O_EXCL, 0600);

  - id: c.create-without-mode
    title: File created without a mode
    cwe: 685
    severity: medium
    message: Its permissions come from whatever was in a register.
    fix: Pass a mode such as 0600.
    pattern: open($PATH, $FLAGS/O_CREAT/)
    must_match: int fd = open(path, O_WRONLY | O_CREAT);
    must_not_match: int fd = open(path, O_WRONLY | O_CREAT, 0600);

  - id: c.drop-unchecked
    title: Privileges dropped without checking
    cwe: 273
    severity: high
    message: If the call fails, the program goes on as root.
    fix: Exit unless it returns 0.
    pattern: setuid|setgid|setresuid|setreuid|seteuid($ID!/^0$/, ...)
    statement: true
    must_match: setuid(getuid()); serve();
    must_not_match: if (setuid(getuid()) != 0) abort();

  - id: c.chroot-without-chdir
    title: chroot without changing folder
    cwe: 243
    severity: high
    message: The working folder stays outside the new root, and relative paths escape from there.
    fix: Call chdir("/") right after.
    pattern: chroot(...)
    function_lacks: chdir|fchdir(
    must_match: if (chroot(path) != 0) abort(); serve();
    must_not_match: if (chroot(path) != 0 || chdir("/") != 0) abort();

  - id: c.unsafe-signal-handler
    title: Signal handler calls a function that is not reentrant
    cwe: 479
    severity: medium
    precision: medium
    message: A signal during malloc or stdio corrupts their state.
    fix: Set a flag, and do the work in the main loop.
    pattern: void $HANDLER(int $NUMBER) { ... }
    containing: malloc|free|syslog|printf|fprintf(
    file_has: signal($SIGNAL, $HANDLER)
    sample_frame: <<code>>
    must_match:
      - |
        void on_alarm(int number) { syslog(LOG_INFO, "timeout"); }
        int main(void) { signal(SIGALRM, on_alarm); }
    must_not_match:
      - |
        void on_alarm(int number) { expired = 1; }
        int main(void) { signal(SIGALRM, on_alarm); }

  - id: c.lock-taken-twice
    title: Lock taken twice
    cwe: 764
    severity: medium
    precision: medium
    message: The thread waits for itself for ever.
    fix: Unlock in between.
    pattern: pthread_mutex_lock($LOCK);
    followed_by: pthread_mutex_lock($LOCK)
    unless_between: "*unlock*|*Unlock*|*UNLOCK*"
    must_match: pthread_mutex_lock(&lock); count++; pthread_mutex_lock(&lock);
    must_not_match: pthread_mutex_lock(&lock); count++; pthread_mutex_unlock(&lock); pthread_mutex_lock(&lock);

  - id: c.returns-holding-lock
    title: Error path returns with the lock held
    cwe: 667
    severity: medium
    precision: medium
    message: One bad request then blocks every other thread.
    fix: Unlock before returning.
    pattern:
      - pthread_mutex_lock($LOCK); if ($CHECK) return
      - pthread_mutex_lock($LOCK); if ($CHECK) { return
    function_has: pthread_mutex_unlock($LOCK)
    must_match: pthread_mutex_lock(&lock); if (!input) return -1; store(input); pthread_mutex_unlock(&lock);
    must_not_match: if (!input) return -1; pthread_mutex_lock(&lock); store(input); pthread_mutex_unlock(&lock);

  - id: c.closed-twice
    title: Descriptor closed twice
    cwe: 1341
    severity: medium
    message: By the second time the number may belong to another thread's file.
    fix: Set it to -1 after closing.
    pattern: close|fclose($FILE);
    followed_by: close|fclose($FILE)
    unless_between:
      - $FILE = $OTHER
      - "&$FILE"
      - return|goto|break|continue|exit|_exit
    must_match: close(fd); if (failed) close(fd);
    must_not_match: close(fd); fd = open(path, O_RDONLY); close(fd);

  - id: c.key-from-rand
    title: Key bytes drawn from rand
    cwe: 338
    severity: high
    precision: medium
    message: Its output follows from a small seed.
    fix: Use getrandom or the hardware generator.
    keywords: [rand]
    pattern: $KEY/(?i)(key|nonce|\biv|token|secret)$/[$I] = $VALUE/\b(rand|random)\(\)/
    must_match: for (int i = 0; i < 16; i++) session_key[i] = rand() & 0xff;
    must_not_match: getrandom(session_key, 16, 0);

  - id: c.mac-compared-early-exit
    title: MAC compared with memcmp
    cwe: 208
    severity: medium
    precision: medium
    message: It stops at the first difference, so its timing lets a forger find a valid MAC byte by byte.
    fix: Use CRYPTO_memcmp or mbedtls_ct_memcmp.
    pattern: memcmp(..., $MAC/(?i)hmac|cmac|auth_?tag/, ...)
    must_match: if (memcmp(expected_hmac, input, 32) != 0) return -1;
    must_not_match: if (CRYPTO_memcmp(expected_hmac, input, 32) != 0) return -1;

  - id: c.literal-password
    title: Password compared with a literal
    cwe: 259
    severity: high
    message: It is the same on every device, and can be read from the firmware.
    fix: Store a hash of a password that is set for each device.
    pattern: strcmp|strncmp($INPUT/(?i)passw(or)?d$/, "/^[^-*!x]|.{4}/", ...)
    must_match: if (strcmp(password, "admin1234") == 0) unlock();
    must_not_match: if (strcmp(password, "") == 0) return -1;

  - id: c.tls-check-off
    title: Certificate checks turned off
    cwe: 295
    severity: high
    message: Whoever is on the network can pose as the server.
    fix: Require verification, and load the authority's certificate.
    pattern:
      - mbedtls_ssl_conf_authmode($CONFIG, MBEDTLS_SSL_VERIFY_NONE)
      - curl_easy_setopt($CURL, CURLOPT_SSL_VERIFYPEER|CURLOPT_SSL_VERIFYHOST, 0|0L|false)
      - ".setInsecure()"
      - ".skip_cert_common_name_check = true"
    must_match: mbedtls_ssl_conf_authmode(&config, MBEDTLS_SSL_VERIFY_NONE);
    must_not_match: mbedtls_ssl_conf_authmode(&config, MBEDTLS_SSL_VERIFY_REQUIRED);

  - id: c.verify-error-as-success
    title: Verification error taken for success
    cwe: 253
    severity: high
    message: The function returns -1 for an error, which counts as true.
    fix: Compare the result with 1.
    pattern:
      - if (EVP_VerifyFinal|ECDSA_verify|DSA_verify|X509_verify(...))
      - if (!EVP_VerifyFinal|ECDSA_verify|DSA_verify|X509_verify(...))
    must_match: if (!ECDSA_verify(0, hash, 32, input, size, key)) return -1;
    must_not_match: if (ECDSA_verify(0, hash, 32, input, size, key) != 1) return -1;

  - id: c.weak-cipher
    title: Broken cipher or mode
    cwe: 327
    severity: medium
    message: DES, RC4 and ECB mode no longer protect data.
    fix: Use AES-GCM or ChaCha20-Poly1305.
    pattern: EVP_des_*|EVP_rc4|EVP_rc2_*|EVP_aes_*_ecb|DES_set_key*|mbedtls_des_setkey_enc(...)
    must_match: EVP_EncryptInit_ex(context, EVP_aes_128_ecb(), NULL, key, NULL);
    must_not_match: EVP_EncryptInit_ex(context, EVP_aes_256_gcm(), NULL, key, nonce);

  - id: c.firmware-over-http
    title: Firmware fetched over plain HTTP
    cwe: 494
    severity: high
    message: Whoever is on the network can supply their own firmware, unless it is signed.
    fix: Use HTTPS with a pinned authority, and signed images.
    pattern:
      - '.url = "/^http:.*\.bin$/"'
      - httpUpdate|ESPhttpUpdate.update(..., "/^http:/", ...)
    must_match: esp_http_client_config_t config = { .url = "http://updates.example.com/app.bin" };
    must_not_match: esp_http_client_config_t config = { .url = "https://updates.example.com/app.bin" };

  - id: c.open-access-point
    title: Wi-Fi access point without a password
    cwe: 306
    severity: medium
    precision: medium
    message: Anyone in range can reach the device's services.
    fix: Set a password that is unique to the device.
    pattern: WiFi.softAP($NAME)
    must_match: WiFi.softAP("thermostat");
    must_not_match: WiFi.softAP("thermostat", device_password);

  - id: c.readout-protection-off
    title: Flash readout protection set to none
    cwe: 1191
    severity: medium
    precision: medium
    message: A debug probe can read the firmware and its keys.
    fix: Use level 1 or 2 in production.
    pattern: ".RDPLevel = OB_RDP_LEVEL_0"
    must_match: options.RDPLevel = OB_RDP_LEVEL_0;
    must_not_match: options.RDPLevel = OB_RDP_LEVEL_1;

  - id: c.unquoted-program-path
    title: Program path with spaces and no quotes
    cwe: 428
    severity: medium
    message: Windows tries C:\Program.exe first.
    fix: Pass the program as the first argument, or quote it.
    pattern: CreateProcess*(NULL|nullptr, "/^[A-Za-z]:\\\\Program Files/", ...)
    must_match: CreateProcessA(NULL, "C:\\Program Files\\App\\run.exe", 0, 0, 0, 0, 0, 0, &start, &info);
    must_not_match: CreateProcessA("C:\\Program Files\\App\\run.exe", NULL, 0, 0, 0, 0, 0, 0, &start, &info);

  - id: c.null-access-list
    title: Object with no access list
    cwe: 732
    severity: high
    message: A NULL list grants everyone full access.
    fix: Build a list for the accounts that need it.
    pattern: SetSecurityDescriptorDacl($DESCRIPTOR, TRUE, NULL|nullptr, ...)
    must_match: SetSecurityDescriptorDacl(&descriptor, TRUE, NULL, FALSE);
    must_not_match: SetSecurityDescriptorDacl(&descriptor, TRUE, list, FALSE);

  - id: c.hardening-off
    title: Compiler protection turned off
    cwe: 693
    severity: medium
    message: Overflows that would have been caught become exploitable.
    fix: Remove the flag.
    language: []
    files: ["**/{Makefile,CMakeLists.txt}", "**/*.{mk,cmake}"]
    keywords: ["-fno-stack-protector", execstack, "_FORTIFY_SOURCE=0"]
    regex: '^[^#\n]*(-fno-stack-protector|-z[ ,]execstack|-D_FORTIFY_SOURCE=0)'
    sample_frame: <<code>>
    must_match: CFLAGS += -O2 -fno-stack-protector
    must_not_match: CFLAGS += -O2 -fstack-protector-strong -Wl,-z,noexecstack
