version: 1
defaults:
  language: csharp
rules:
  - id: csharp.few-kdf-rounds
    title: Password hash with few rounds
    cwe: 916
    severity: medium
    message: Without a count, 1,000 rounds of SHA-1 are used, so stolen hashes can be guessed at a high rate.
    fix: Use Rfc2898DeriveBytes.Pbkdf2 with SHA-256 and 600,000 rounds.
    pattern:
      - new Rfc2898DeriveBytes($PASSWORD, $SALT)
      - new Rfc2898DeriveBytes($PASSWORD, $SALT, $ROUNDS/^\d{1,4}$/, ...)
      - new PasswordDeriveBytes(...)
    must_match: var key = new Rfc2898DeriveBytes(password, salt).GetBytes(32);
    must_not_match: var key = new Rfc2898DeriveBytes(password, salt, 600000, HashAlgorithmName.SHA256).GetBytes(32);

  - id: csharp.fixed-iv
    title: Constant IV
    cwe: 329
    severity: medium
    message: With a repeated IV, messages that begin alike can be recognised.
    fix: Call GenerateIV for each message, and store the IV with it.
    pattern: '.IV = $IV/^(new byte\[|Encoding\.\w+\.GetBytes\(")/'
    must_match: aes.IV = new byte[16];
    must_not_match: aes.IV = message[..16];

  - id: csharp.rsa-without-oaep
    title: RSA without OAEP padding
    cwe: 780
    severity: medium
    message: "Errors in PKCS #1 v1.5 padding let an attacker decrypt."
    fix: Use RSAEncryptionPadding.OaepSHA256.
    pattern: ".Encrypt|Decrypt($DATA, RSAEncryptionPadding.Pkcs1)"
    must_match: var box = rsa.Encrypt(key, RSAEncryptionPadding.Pkcs1);
    must_not_match: var box = rsa.Encrypt(key, RSAEncryptionPadding.OaepSHA256);

  - id: csharp.zip-slip
    title: Archive entry's name used as a path
    cwe: 22
    severity: high
    precision: medium
    message: An entry named with .. is written outside the target folder.
    fix: Use ExtractToDirectory, or check the full path's prefix.
    narrows: path-traversal
    sources:
      - .FullName
      - Entry.Name
      - Entry.LinkName
      - Entry.Key
      - Entries.Key
    sample_frame: "class Unzip { void Unpack(ZipArchiveEntry entry, string folder) {\n<<code>>\n} }"
    must_match: entry.ExtractToFile(Path.Combine(folder, entry.FullName));
    must_not_match: entry.ExtractToFile(Path.Combine(folder, entry.Name));

  - id: csharp.xslt-scripts
    title: Style sheets may run code
    cwe: 91
    severity: high
    message: A style sheet can then hold C#, which runs with this program's rights.
    fix: Use XsltSettings.Default.
    pattern:
      - XsltSettings.TrustedXslt
      - new XsltSettings($DOCUMENT, true)
    must_match: transform.Load(sheet, XsltSettings.TrustedXslt, new XmlUrlResolver());
    must_not_match: transform.Load(sheet, XsltSettings.Default, null);

  - id: csharp.unlimited-entities
    title: XML entities without a limit
    cwe: 776
    severity: medium
    message: A small document with nested entities can use up all memory.
    fix: Keep the default limit, or prohibit DTDs.
    pattern: MaxCharactersFromEntities = 0
    must_match: var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Parse, MaxCharactersFromEntities = 0 };
    must_not_match: var settings = new XmlReaderSettings { MaxCharactersFromEntities = 1024 };

  - id: csharp.everyone-full-control
    title: Full control granted to everyone
    cwe: 732
    severity: medium
    message: Any local account can replace the file or change who may use it.
    fix: Grant the service's own account what it needs.
    pattern: new FileSystemAccessRule($WHO/Everyone|WorldSid/, FileSystemRights.FullControl|Modify|Write, ..., AccessControlType.Allow)
    must_match: acl.AddAccessRule(new FileSystemAccessRule("Everyone", FileSystemRights.FullControl, AccessControlType.Allow));
    must_not_match: acl.AddAccessRule(new FileSystemAccessRule(account, FileSystemRights.Read, AccessControlType.Allow));

  - id: csharp.signature-result-ignored
    title: Signature checked and the result dropped
    cwe: 252
    severity: high
    message: The method returns false for a forgery and does not throw, so the code goes on.
    fix: Test the result.
    pattern: $KEY.VerifyData|VerifyHash|CheckSignature(...)
    file_lacks: SignedCms
    statement: true
    must_match: void Load() { rsa.VerifyData(update, signature, hash, padding); Install(update); }
    must_not_match: void Load() { if (rsa.VerifyData(update, signature, hash, padding)) Install(update); }
