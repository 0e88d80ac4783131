# Mistakes in making and checking a MAC. The analyses in src/Keel.Audit/Shapes/Signatures report them.
version: 1
defaults:
  severity: medium
  precision: medium
rules:
  - id: mac-compared-in-variable-time
    formerly: python.timing-comparison
    title: MAC compared in a way that leaks through timing
    cwe: 208
    message: The comparison stops at the first difference, so its timing lets a forger find a valid MAC byte by byte.
    fix: >-
      Compare in constant time, with hmac.compare_digest, crypto.timingSafeEqual, MessageDigest.isEqual,
      CryptographicOperations.FixedTimeEquals, hmac.Equal, hash_equals or OpenSSL.secure_compare.
    must_match:
      - |
        <<python>> import hmac
        def valid(body, signature):
            return signature == hmac.new(KEY, body, "sha256").hexdigest()
      - |
        <<javascript>> function sign(body) {
          return crypto.createHmac("sha256", key).update(body).digest("hex");
        }
        const isForged = (body, signature) => signature !== `sha256=${sign(body)}`;
      - |
        <<java>> class Hooks {
          boolean valid(byte[] body, byte[] signature) {
            Mac mac = Mac.getInstance("HmacSHA256");
            return Arrays.equals(mac.doFinal(body), signature);
          }
        }
      - |
        <<kotlin>> fun valid(body: ByteArray, signature: ByteArray): Boolean {
          return Mac.getInstance("HmacSHA256").doFinal(body).contentEquals(signature)
        }
      - |
        <<csharp>> class Hooks {
          bool Valid(byte[] body, string signature) {
            using var mac = new HMACSHA256(key);
            return signature.Equals(Convert.ToBase64String(mac.ComputeHash(body)));
          }
        }
      - |
        <<go>> package hooks
        func valid(body, signature []byte) bool {
          mac := hmac.New(sha256.New, key)
          mac.Write(body)
          return bytes.Equal(mac.Sum(nil), signature)
        }
      - <<php>> <?php if (hash_hmac('sha256', $body, $key) !== $signature) { exit; }
      - <<ruby>> halt 401 unless signature == OpenSSL::HMAC.hexdigest("SHA256", key, body)
    must_not_match:
      - |
        <<python>> import hmac
        def valid(body, signature):
            return hmac.compare_digest(signature, hmac.new(KEY, body, "sha256").hexdigest())
      - |
        <<javascript>> const expected = crypto.createHmac("sha256", key).update(body).digest();
        const isValid = expected.length === signature.length && crypto.timingSafeEqual(expected, signature);
      - |
        <<go>> package hooks
        func valid(signature []byte) bool {
          return hmac.Equal(hmac.New(sha256.New, key).Sum(nil), signature)
        }
      - <<php>> <?php $same = hash_hmac('sha256', $expected, $nonce) === hash_hmac('sha256', $given, $nonce);

  - id: hash-used-as-mac
    title: Signature made by hashing a secret and a message
    cwe: 327
    message: Whoever has one signed message can append to it and work out the new signature, without the secret.
    fix: Use an HMAC.
    must_match:
      - |
        <<python>> def sign(message):
            return hashlib.sha256((SECRET_KEY + message).encode()).hexdigest()
      - <<javascript>> const signature = crypto.createHash("sha1").update(secret + query).digest("hex");
      - |
        <<java>> class Links {
          byte[] sign(String query) { return MessageDigest.getInstance("SHA-256").digest((secret + query).getBytes()); }
        }
      - |
        <<csharp>> class Links {
          byte[] Sign(string query) { return SHA256.HashData(Encoding.UTF8.GetBytes(_secret + query)); }
        }
      - "<<go>> package links\nfunc sign(query string) [32]byte { return sha256.Sum256([]byte(secret + query)) }"
      - <<php>> <?php $signature = hash('sha256', $secret . $query);
      - <<ruby>> signature = Digest::SHA256.hexdigest(secret + query)
    must_not_match:
      - <<javascript>> const signature = crypto.createHmac("sha256", key).update(secret + query).digest("hex");
      - <<python>> signature = hashlib.sha256(query + secret).hexdigest()
      - <<python>> signature = hashlib.sha256(secret + query + secret).hexdigest()
      - <<python>> signature = hashlib.sha384(secret + query).hexdigest()
      - <<python>> cache_name = hashlib.sha256(secret + query).hexdigest()
