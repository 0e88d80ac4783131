version: 1
defaults:
  language: javascript
rules:
  - id: javascript.jwt-none
    title: Unsigned tokens accepted
    cwe: 347
    severity: high
    message: With the algorithm none, anyone can make a token that passes.
    fix: List only the algorithm that you sign with.
    pattern: 'algorithms: [..., "/(?i)^none$/", ...]'
    must_match: 'jwt.verify(token, key, { algorithms: ["HS256", "none"] });'
    must_not_match: 'jwt.verify(token, key, { algorithms: ["HS256"] });'

  - id: javascript.jwt-literal-key
    title: Signing key in the source
    cwe: 321
    severity: high
    message: Whoever can read the code can make valid tokens.
    fix: Read the key from the environment or a secret store.
    pattern: jwt|jsonwebtoken.sign|verify($TOKEN, "...", ...)
    must_match: 'const token = jwt.sign({ id: user.id }, "changeme");'
    must_not_match: "const token = jwt.sign({ id: user.id }, process.env.JWT_KEY);"

  - id: javascript.jwt-ignores-expiry
    title: Expired tokens accepted
    cwe: 613
    severity: medium
    message: A stolen token stays valid for ever.
    fix: Remove ignoreExpiration.
    pattern: "ignoreExpiration: true"
    must_match: "jwt.verify(token, key, { ignoreExpiration: true });"
    must_not_match: 'jwt.verify(token, key, { maxAge: "1h" });'

  - id: javascript.uninitialised-buffer
    title: Buffer that may hold old memory
    cwe: 908
    severity: medium
    precision: medium
    message: In old Node.js versions, new Buffer(number) returns memory that was not cleared, and JSON can supply a number.
    fix: Use Buffer.from or Buffer.alloc.
    pattern: new Buffer($DYNAMIC)
    must_match: const data = new Buffer(message.payload);
    must_not_match: const data = Buffer.from(message.payload);

  - id: javascript.cipher-without-iv
    title: Cipher whose IV comes from the password
    cwe: 1204
    severity: medium
    message: createCipher derives key and IV with one round of MD5, so every message has the same IV.
    fix: Use createCipheriv with a random IV.
    calls:
      - match: crypto.createCipher
    must_match:
      - |
        const { createCipher } = require("crypto");
        createCipher("aes-256-ctr", password);
    must_not_match:
      - |
        const crypto = require("crypto");
        crypto.createCipheriv("aes-256-gcm", key, crypto.randomBytes(12));

  - id: javascript.fixed-iv
    title: Constant IV or nonce
    cwe: 329
    severity: medium
    message: With a repeated IV, equal messages can be recognised, and in CTR or GCM mode read or forged.
    fix: Use crypto.randomBytes for each message.
    pattern: '.createCipheriv($ALGORITHM, $KEY, $IV/^(["''][^"'']|Buffer\.alloc\([1-9]|Buffer\.from\(["''])/)'
    must_match: crypto.createCipheriv("aes-256-cbc", key, Buffer.alloc(16, 0));
    must_not_match: crypto.createCipheriv("aes-256-cbc", key, crypto.randomBytes(16));

  - id: javascript.gcm-unfinished
    title: Authentication tag never checked
    cwe: 354
    severity: medium
    precision: medium
    message: The tag is checked only by final(), so altered messages are accepted.
    fix: Call setAuthTag and final before using the text.
    pattern: '.createDecipheriv("/(?i)gcm|poly1305/", ...)'
    function_has: ".update("
    function_lacks: ".final("
    must_match: function open(box) { const d = crypto.createDecipheriv("aes-256-gcm", key, iv); return d.update(box); }
    must_not_match: function open(box) { const d = crypto.createDecipheriv("aes-256-gcm", key, iv); d.setAuthTag(tag); return Buffer.concat([d.update(box), d.final()]); }

  - id: javascript.few-kdf-rounds
    title: Password hash with few rounds
    cwe: 916
    severity: medium
    message: Stolen hashes can be guessed at a high rate.
    fix: Use a bcrypt cost of at least 10, or 600,000 rounds of PBKDF2.
    calls:
      - match: "{bcrypt,bcryptjs}.{hash,hashSync}"
        when:
          1:
            matches: '^\d$'
      - match: crypto.{pbkdf2,pbkdf2Sync}
        when:
          2:
            matches: '^\d{1,4}$'
    must_match:
      - |
        const bcrypt = require("bcrypt");
        const COST = 4;
        bcrypt.hash(password, COST);
    must_not_match:
      - |
        const bcrypt = require("bcrypt");
        bcrypt.hash(password, 12);

  - id: javascript.random-secret
    title: Secret drawn from Math.random
    cwe: 338
    # Only the variable's name says that it is a secret.
    severity: medium
    precision: medium
    message: Its next values can be worked out from a few earlier ones, so this secret can be predicted.
    fix: Use crypto.randomBytes or crypto.randomInt.
    keywords: [Math.random]
    pattern: $NAME/(?i)^[\w.]*(token|secret|passw(or)?d|otp|apiKey|sessionId)$/ = $VALUE/^[^{]*Math\.random\(/
    must_match: const resetToken = Math.random().toString(36).slice(2);
    must_not_match: const jitter = Math.random() * 100;

  - id: javascript.message-to-any-origin
    title: Credential posted to any origin
    cwe: 201
    severity: medium
    precision: medium
    message: Whichever page is in that window by now receives it.
    fix: Name the receiver's origin in place of "*".
    pattern: '.postMessage($DATA/(?i)token|secret|password|session/, "*")'
    must_match: window.opener.postMessage({ accessToken }, "*");
    must_not_match: window.opener.postMessage({ accessToken }, "https://app.example.com");

  - id: javascript.message-from-any-origin
    title: Message handler that ignores the sender
    cwe: 940
    severity: medium
    precision: medium
    message: Any page with a handle to this window can send it commands.
    fix: Compare event.origin with the origin that you expect.
    pattern: window.addEventListener("message", $HANDLER/(?s)^(?!.*\b(origin|source)\b).*\bdata\b/)
    must_match: window.addEventListener("message", (event) => run(event.data.command));
    must_not_match: window.addEventListener("message", (event) => { if (event.origin === PARENT) run(event.data.command); });

  - id: javascript.origin-substring
    title: Origin checked by a part of it
    cwe: 346
    severity: medium
    message: A stranger's host such as example.com.evil.test passes this check.
    fix: Compare the whole origin with ===.
    keywords: [origin]
    pattern: $ORIGIN/(^|\.)origin$/.includes|startsWith|indexOf("/^(https:\/\/)?[\w-]+(\.[\w-]+)*\.[a-z]{2,}$/")
    must_match: if (event.origin.startsWith("https://example.com")) handle(event);
    must_not_match: if (event.origin === "https://example.com") handle(event);

  - id: javascript.password-in-web-storage
    title: Password kept in web storage
    cwe: 922
    severity: medium
    precision: medium
    message: It stays on disk unencrypted, and any script in the page can read it.
    fix: Keep a session in an HttpOnly cookie, and never the password.
    pattern: localStorage|sessionStorage.setItem("/(?i)(passw(or)?d|private_?key)$/", $DYNAMIC)
    must_match: localStorage.setItem("password", form.password.value);
    must_not_match: localStorage.setItem("theme", theme);

  # The analysis of sanitizers reports this. See shapes.yaml.
  - id: javascript.one-pass-tag-filter
    title: Dangerous text removed in one pass
    cwe: 182
    severity: medium
    precision: medium
    message: What is left can join up into the very text that was removed, as ....// does into ../.
    fix: Use an HTML sanitizer, or resolve the path and check where it leads.
    must_match: const safe = name.replace(/\.\.\//g, "");
    must_not_match: const slug = name.replace(/\s+/g, "");

  - id: javascript.electron-node-in-page
    title: Electron page with access to Node.js
    cwe: 653
    severity: high
    message: Any script injected into the page can run programs on the machine.
    fix: Keep context isolation on and Node.js off, and expose a small API from a preload script.
    pattern:
      - "nodeIntegration: true"
      - "contextIsolation: false"
    must_match: "new BrowserWindow({ webPreferences: { nodeIntegration: true } });"
    must_not_match: "new BrowserWindow({ webPreferences: { preload, contextIsolation: true } });"

  - id: javascript.electron-web-security-off
    title: Electron without the same-origin policy
    cwe: 346
    severity: high
    message: Any content in the window can read local files and other sites' data.
    fix: Remove the option, and serve local content through a custom protocol.
    pattern: "webSecurity: false"
    must_match: "new BrowserWindow({ webPreferences: { webSecurity: false } });"
    must_not_match: "new BrowserWindow({ webPreferences: { sandbox: true } });"

  - id: javascript.electron-open-any-url
    title: Any URL handed to the system
    cwe: 939
    severity: medium
    precision: medium
    message: "A link with a scheme such as file: or smb: can start a program."
    fix: "Open only https: addresses."
    pattern: '.setWindowOpenHandler($HANDLER/(?s)^(?!.*\b(if|protocol|startsWith)\b).*openExternal\(/)'
    must_match: 'contents.setWindowOpenHandler(({ url }) => { shell.openExternal(url); return { action: "deny" }; });'
    must_not_match: contents.setWindowOpenHandler(({ url }) => { if (url.startsWith("https:")) shell.openExternal(url); });

  - id: javascript.vm2-sandbox
    title: Untrusted code run in vm2
    cwe: 1104
    severity: high
    message: vm2 shares a process with its guest, and has had a long series of escapes.
    fix: Use a separate process or isolated-vm.
    calls:
      - match: vm2.{VM,NodeVM}.new
    must_match:
      - |
        const { NodeVM } = require("vm2");
        new NodeVM().run(plugin);
    must_not_match:
      - |
        const ivm = require("isolated-vm");
        new ivm.Isolate({ memoryLimit: 64 });

  - id: javascript.lenient-http-parser
    title: Lenient HTTP parser
    cwe: 444
    severity: medium
    message: It accepts malformed requests that a proxy reads differently, which lets one request be smuggled inside another.
    fix: Remove insecureHTTPParser.
    pattern: "insecureHTTPParser: true"
    must_match: "http.createServer({ insecureHTTPParser: true }, app);"
    must_not_match: "http.createServer({ keepAlive: true }, app);"

  - id: javascript.nested-repetition
    title: Regular expression with nested repetition
    cwe: 1333
    severity: medium
    precision: medium
    message: A long text that almost matches takes time that doubles with each character.
    fix: Remove the inner or the outer repetition.
    pattern: $REGEX/^\/.*\((\?:)?(\\[wdsS]|\.|\[[^\]]+\])[+*](\\s[?*])?\)[+*].*\$\/\w*$/.test|exec(...)
    must_match: if (/^([a-zA-Z0-9]+\s?)*$/.test(title)) save(title);
    must_not_match: if (/^[a-zA-Z0-9 ]*$/.test(title)) save(title);

  - id: javascript.unawaited-password-check
    title: Password check that is not awaited
    cwe: 305
    severity: critical
    message: The call returns a promise, which is always true, so every password is accepted.
    fix: Await the result.
    pattern:
      - if (bcrypt|bcryptjs|argon2.compare|verify($GIVEN, $HASH))
      - if (!bcrypt|bcryptjs|argon2.compare|verify($GIVEN, $HASH))
    must_match: if (!bcrypt.compare(password, user.hash)) throw new Unauthorized();
    must_not_match: if (!(await bcrypt.compare(password, user.hash))) throw new Unauthorized();
