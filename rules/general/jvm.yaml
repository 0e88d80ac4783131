version: 1
defaults:
  language: [java, kotlin]
rules:
  - id: java.rsa-without-oaep
    title: RSA without OAEP padding
    cwe: 780
    severity: medium
    message: "Raw RSA is malleable, and PKCS #1 v1.5 errors let an attacker decrypt."
    fix: Use RSA/ECB/OAEPWithSHA-256AndMGF1Padding.
    pattern: Cipher.getInstance("/(?i)^RSA(\/\w+\/(NoPadding|PKCS1Padding))?$/", ...)
    must_match: Cipher cipher = Cipher.getInstance("RSA/ECB/PKCS1Padding");
    must_not_match: Cipher cipher = Cipher.getInstance("RSA/ECB/OAEPWithSHA-256AndMGF1Padding");

  - id: java.literal-key
    title: Encryption key in the source
    cwe: 321
    severity: high
    message: Whoever has the program can decrypt everything that it protects.
    fix: Load the key from a key store.
    pattern: SecretKeySpec("...".getBytes|toByteArray(...), ...)
    must_match: Key key = new SecretKeySpec("0123456789abcdef".getBytes(UTF_8), "AES");
    must_not_match: Key key = new SecretKeySpec(vault.read("data-key"), "AES");

  - id: java.fixed-iv
    title: Constant IV
    cwe: 329
    severity: medium
    message: With a repeated IV, messages that begin alike can be recognised.
    fix: Fill a new IV from SecureRandom for each message.
    pattern: IvParameterSpec($IV/^(new byte\[|ByteArray\(\d+\)$|"[^"]*"\.)/)
    must_match: cipher.init(Cipher.ENCRYPT_MODE, key, new IvParameterSpec(new byte[16]));
    must_not_match: cipher.init(Cipher.ENCRYPT_MODE, key, new IvParameterSpec(randomIv));

  - id: java.fixed-gcm-nonce
    title: Constant GCM nonce
    cwe: 323
    severity: high
    message: Two messages under one nonce reveal the authentication key and each other's text.
    fix: Fill 12 new bytes from SecureRandom for each message.
    pattern: GCMParameterSpec($BITS, $IV/^(new byte\[|ByteArray\(\d+\)$|"[^"]*"\.)/)
    must_match: var spec = new GCMParameterSpec(128, new byte[12]);
    must_not_match: var spec = new GCMParameterSpec(128, nonce);

  - id: java.seeded-secure-random
    title: SecureRandom with a predictable seed
    cwe: 337
    severity: medium
    message: Some providers then give the same numbers to anyone who knows the seed.
    fix: Let SecureRandom seed itself.
    pattern:
      - SecureRandom("...".getBytes|toByteArray(...))
      - $RANDOM/(?i)secure/.setSeed($SEED/^\d|currentTimeMillis/)
    must_match: SecureRandom random = new SecureRandom("seed".getBytes());
    must_not_match: SecureRandom random = new SecureRandom();

  - id: java.few-kdf-rounds
    title: Password hash with few rounds
    cwe: 916
    severity: medium
    message: Stolen hashes can be guessed at a high rate.
    fix: Use at least 600,000 rounds of PBKDF2, or a bcrypt cost of 10.
    pattern:
      - PBEKeySpec($PASSWORD, $SALT, $ROUNDS/^\d{1,4}$/, ...)
      - BCryptPasswordEncoder($COST/^\d$/)
    must_match: var spec = new PBEKeySpec(password, salt, 1000, 256);
    must_not_match: var spec = new PBEKeySpec(password, salt, 600000, 256);

  - id: java.null-cipher
    title: Cipher that does not encrypt
    cwe: 311
    severity: high
    message: NullCipher returns its input unchanged.
    fix: Use Cipher.getInstance("AES/GCM/NoPadding").
    pattern: NullCipher()
    must_match: Cipher cipher = new NullCipher();
    must_not_match: Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");

  - id: java.jwt-unverified
    title: Token parsed without a signature
    cwe: 347
    severity: high
    message: These methods accept a token whose signature has been cut off.
    fix: Use parseSignedClaims or parseClaimsJws.
    pattern:
      - ".parseClaimsJwt|parsePlaintextJwt|parseUnsecuredClaims(...)"
      - ".setSigningKey(...).parse(...)"
    must_match: Claims claims = Jwts.parser().parseClaimsJwt(token).getBody();
    must_not_match: Claims claims = Jwts.parser().verifyWith(key).build().parseSignedClaims(token).getPayload();

  - id: java.jackson-default-typing
    title: JSON that names its own classes
    cwe: 502
    severity: high
    message: The sender picks which classes are built, and some run code as they are.
    fix: Use a PolymorphicTypeValidator with a short list, or named subtypes.
    pattern:
      - ".enableDefaultTyping()"
      - ".enableDefaultTyping($KIND/DefaultTyping|^[A-Z_]+$/, ...)"
      - ".activateDefaultTyping($VALIDATOR/LaissezFaire/, ...)"
      - ".setAutoTypeSupport(true)"
    must_match:
      - mapper.enableDefaultTyping();
      - mapper.enableDefaultTyping(ObjectMapper.DefaultTyping.NON_FINAL);
    must_not_match:
      - mapper.activateDefaultTyping(allowedTypes);
      # Spring Security's helper of this name permits only a list of classes.
      - SecurityJackson2Modules.enableDefaultTyping(mapper);

  - id: java.ldap-returns-objects
    title: LDAP search that builds objects
    cwe: 502
    severity: high
    message: An entry in the directory can make the client load and run a class.
    fix: Leave the returning-object flag off.
    pattern: ".setReturningObjFlag(true)"
    must_match: controls.setReturningObjFlag(true);
    must_not_match: controls.setReturningObjFlag(false);

  - id: java.ldap-anonymous
    title: Anonymous LDAP bind
    cwe: 306
    severity: medium
    message: The directory cannot tell who is asking, so it applies no one's restrictions.
    fix: Bind with "simple" over TLS, or with SASL.
    pattern: '.put(Context.SECURITY_AUTHENTICATION, "none")'
    must_match: env.put(Context.SECURITY_AUTHENTICATION, "none");
    must_not_match: env.put(Context.SECURITY_AUTHENTICATION, "simple");

  - id: java.zip-slip
    title: Archive entry's name used as a path
    cwe: 22
    severity: high
    precision: medium
    message: An entry named with .. is written outside the target folder.
    fix: Normalize the path, and check that it starts with the target folder.
    narrows: path-traversal
    sources:
      - Entry.getName
      - Entry.getLinkName
      - Entry.name
      - FileHeader.getFileName
    must_match: |
      <<java>>
      class Unzip {
          void unpack(ZipEntry entry, File folder) throws IOException {
              String name = entry.getName();
              new FileOutputStream(new File(folder, name));
          }
      }
    must_not_match: |
      <<java>>
      class Unzip {
          void unpack(ZipEntry entry, Path folder) throws IOException {
              Path target = folder.resolve(entry.getName()).normalize();
              if (!target.startsWith(folder)) throw new IOException();
              Files.newOutputStream(target);
          }
      }

  - id: java.racy-temporary-folder
    title: Temporary folder made by deleting a file
    cwe: 379
    severity: medium
    message: Between the delete and the mkdir another user can make the folder, and then owns what goes in it.
    fix: Use Files.createTempDirectory.
    pattern: $FILE.delete()
    function_has: File.createTempFile(
    followed_by: $FILE.mkdir|mkdirs()
    must_match: File work() { File dir = File.createTempFile("job", ""); dir.delete(); dir.mkdir(); return dir; }
    must_not_match: Path work() { return Files.createTempDirectory("job"); }

  - id: java.world-writable
    title: File that everyone may write
    cwe: 732
    severity: medium
    message: Any local user can replace what it holds.
    fix: Grant write access to the owner only.
    pattern:
      - ".setWritable(true, false)"
      - PosixFilePermissions.fromString("/w.$/")
    must_match: Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwxrwxrwx"));
    must_not_match: Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-------"));

  - id: java.ssh-any-host-key
    title: SSH host key accepted unseen
    cwe: 322
    severity: medium
    message: Whoever is on the path can pose as the server, and receives the credentials.
    fix: Load known hosts, and keep strict checking on.
    pattern:
      - '.put|setConfig("StrictHostKeyChecking", "no")'
      - PromiscuousVerifier()
    must_match: session.setConfig("StrictHostKeyChecking", "no");
    must_not_match: session.setConfig("StrictHostKeyChecking", "yes");

  - id: java.revocation-off
    title: Revoked certificates accepted
    cwe: 299
    severity: medium
    message: A certificate stays trusted after its key is known to be stolen.
    fix: Leave revocation checking on.
    pattern: ".setRevocationEnabled(false)"
    function_lacks: ".addCertPathChecker("
    must_match: parameters.setRevocationEnabled(false);
    must_not_match: parameters.setRevocationEnabled(true);

  - id: java.mail-any-host
    title: Mail server's name not checked
    cwe: 297
    severity: medium
    message: Any valid certificate is accepted for the mail server, so its password can be intercepted.
    fix: Set checkserveridentity to true, and remove ssl.trust.
    pattern:
      - '.put|setProperty("/^mail\.\w+\.ssl\.trust$/", "*")'
      - '.put|setProperty("/\.ssl\.checkserveridentity$/", "false")'
    must_match: props.put("mail.smtp.ssl.trust", "*");
    must_not_match: props.put("mail.smtp.ssl.checkserveridentity", "true");

  - id: java.secret-compared-by-identity
    title: Password compared with ==
    cwe: 597
    severity: medium
    precision: medium
    message: This compares objects and not their text, so the outcome does not depend on the password.
    fix: Use a password encoder, or MessageDigest.isEqual.
    language: java
    keywords: [password]
    pattern:
      - $A/(?i)^\w*password$|\.getPassword\(\)$/ == $B/(?i)^\w*password$|\.getPassword\(\)$/
      - $A/(?i)^\w*password$|\.getPassword\(\)$/ != $B/(?i)^\w*password$|\.getPassword\(\)$/
    must_match: if (password != user.getPassword()) { deny(); }
    must_not_match: if (password == null) { deny(); }

  - id: java.empty-database-password
    title: Database login with an empty password
    cwe: 258
    severity: medium
    message: Whoever can reach the database can log in as this account.
    fix: Set a password, and read it from the environment.
    pattern: DriverManager.getConnection($URL!/h2:mem|hsqldb:mem|sqlite/, "/./", "")
    must_match: var db = DriverManager.getConnection("jdbc:mysql://db/shop", "root", "");
    must_not_match: var db = DriverManager.getConnection(url, user, System.getenv("DB_PASSWORD"));

  - id: java.netty-no-header-checks
    title: Netty header validation off
    cwe: 93
    severity: medium
    message: A line break in a value then starts a new header or a new message.
    fix: Use the constructor without false.
    pattern: DefaultHttpHeaders(false)
    must_match: HttpHeaders headers = new DefaultHttpHeaders(false);
    must_not_match: HttpHeaders headers = new DefaultHttpHeaders();

  - id: java.all-permissions
    title: Every permission granted
    cwe: 266
    severity: medium
    message: Code under this policy can do anything, including turning the policy off.
    fix: Grant the few permissions that it needs.
    pattern: ".add(new AllPermission())"
    must_match: permissions.add(new AllPermission());
    must_not_match: permissions.add(new FilePermission(folder, "read"));
