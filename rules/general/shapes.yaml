# Flaws that show in the shape of a function, whoever calls it. The analyses in src/Keel.Audit/Shapes report them.
version: 1
defaults:
  severity: medium
  precision: medium
  sample_frame: "<<javascript>> <<code>>"
rules:
  - id: prototype-polluting-function
    title: Merge or path setter that can pollute prototypes
    cwe: 1321
    message: >-
      This function follows keys that its caller supplies, and writes where they lead. With __proto__, or with
      constructor and prototype, that changes every object in the program.
    fix: >-
      Skip the keys __proto__, constructor and prototype, or descend only into properties that the target itself owns.
      For a table, use a Map or Object.create(null).
    must_match:
      - |
        function set(node, path, value) {
          const keys = path.split(".");
          const last = keys.pop();
          for (const key of keys) node = node[key] ??= {};
          node[last] = value;
        }
    must_not_match:
      - |
        function copy(target, source) {
          for (const key in source) target[key] = source[key];
        }

  # JavaScript has the same rule under the id javascript.one-pass-tag-filter.
  - id: one-pass-removal
    title: Dangerous text removed in one pass
    cwe: 182
    message: What is left can join up into the very text that was removed, as ....// does into ../.
    fix: Use an HTML sanitizer, or resolve the path and check where it leads.
    must_match: '<<python>> safe = name.replace("../", "")'
    must_not_match: '<<python>> safe = name.replace("/", "")'

  - id: incomplete-escaping
    title: Escaping that can be bypassed
    cwe: 116
    message: >-
      A special character can get through this escaping, and then ends the string or the attribute that the text is
      put in.
    fix: >-
      Use the encoder or the bound parameters of a library. Otherwise replace every occurrence, and escape backslashes
      before anything else.
    must_match:
      - const html = text.replace("<", "&lt;");
      - const quoted = text.replace(/"/g, '\\"');
    must_not_match:
      - const html = text.replaceAll("<", "&lt;");
      - const quoted = text.replace(/["\\]/g, '\\$&');

  - id: double-unescaping
    title: Text that is unescaped twice
    cwe: 116
    message: >-
      The escape character is decoded first, so its result is decoded again. Text that was safely escaped becomes
      markup.
    fix: Use the decoder of a library, or decode the escape character last.
    must_match: const text = html.replace(/&amp;/g, "&").replace(/&lt;/g, "<");
    must_not_match: const text = html.replace(/&lt;/g, "<").replace(/&amp;/g, "&");

  - id: incomplete-scheme-check
    title: URL check that misses a scheme
    cwe: 184
    message: "This check knows javascript: URLs, but data: and vbscript: URLs can run scripts too."
    fix: Parse the URL, and permit only the schemes that you need, such as http, https and mailto.
    must_match: if (url.startsWith("javascript:")) reject();
    must_not_match: if (!url.startsWith("https:")) reject();

  - id: incomplete-host-check
    title: Host check that a stranger's host passes
    cwe: 20
    message: The check looks at only a part of the address, so a host that anyone can register passes it.
    fix: Parse the URL, and compare its whole host. For subdomains, test for a suffix that starts with a dot.
    must_match: const isTrusted = host.endsWith("example.com");
    must_not_match: const isTrusted = host.endsWith(".example.com");

  - id: incomplete-tag-filter
    title: HTML filter that misses a form of the tag
    cwe: 184
    message: Browsers accept other spellings of the element that this filter looks for.
    fix: Escape the text, or use an HTML sanitizer that parses it.
    must_match: const isUnsafe = /<script>/.test(html);
    must_not_match: const isUnsafe = /[<>]/.test(html);

  - id: predictable-secret
    title: Secret made from predictable random numbers
    cwe: 338
    message: This generator's next values can be worked out from earlier ones, so the secret can be predicted.
    fix: >-
      Use the platform's cryptographic generator, such as crypto.randomBytes, secrets, SecureRandom,
      RandomNumberGenerator, crypto/rand or random_bytes.
    must_match: const digits = Math.floor(Math.random() * 1e6); user.resetCode = String(digits);
    must_not_match: const digits = Math.floor(Math.random() * 1e6); user.retryDelay = String(digits);

  # The solver reports this one. Where input can reach more than an object's methods, it reports unsafe-reflection.
  - id: method-chosen-by-input
    sink: method-name
    input: remote
    title: Method chosen by input
    cwe: 754
    message: >-
      Input names the method to call. It can name any method of the object, inherited ones included, or a property
      that is no function and makes the call throw.
    fix: Look the name up in a Map of the permitted actions, or test it with Object.hasOwn on a table of them.
    must_match: app.post("/", (req, res) => { actions[req.body.action](); });
    must_not_match: app.post("/", (req, res) => { res.json(labels[req.body.action]); });
