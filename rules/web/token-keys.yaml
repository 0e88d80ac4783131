# A token that chooses how it is verified. Looking a key up by the token's "kid" is sound, so only keys that are parsed
# from input count here. A proof of possession carries its key on purpose, which is why these findings are medium.
version: 1
defaults:
  cwe: 347
  severity: medium
  precision: medium
  sink: key
  input: remote
rules:
  - id: token-supplies-its-key
    title: Token checked with a key that its sender supplies
    message: A forger signs a token with a key of their own, and names that key in its "jwk", "x5c" or "jku" header.
    fix: Verify with keys that you have configured, or that you fetch from a configured address.
    language: [javascript, python, java, kotlin]
    calls:
      - match: jose.{jwtVerify,compactVerify}
        when:
          1:
            from:
              matches: \.(import(JWK|SPKI|PKCS8|X509)|create(Remote|Local)JWKSet)$
        at: 1
      - match: jwt.decode
        when:
          1 key:
            from:
              matches: \.(from_jwk|PyJWK(\.from_(dict|json))?(\.key)?)$
        at: [1, key]
      - match: jwt.PyJWKClient
        at: [0, uri]
        shallow: true
      - match: "{RSASSAVerifier,ECDSAVerifier,Ed25519Verifier}.new"
        when:
          0:
            from:
              matches: \b(JWK|RSAKey|ECKey|OctetKeyPair)\.parse\b|\.getJWK\b
        at: 0
    must_match:
      - |
        <<javascript>> const jose = require("jose");
        app.post("/", async (req, res) => {
          const header = jose.decodeProtectedHeader(req.body.token);
          await jose.jwtVerify(req.body.token, await jose.importJWK(header.jwk));
        });
      - |
        <<python>> import jwt
        from flask import request
        def check():
            token = request.form["token"]
            keys = jwt.PyJWKClient(jwt.get_unverified_header(token)["jku"])
      - |
        <<java>> class Tokens {
          boolean check(@RequestParam String token) {
            SignedJWT jwt = SignedJWT.parse(token);
            return jwt.verify(new RSASSAVerifier(jwt.getHeader().getJWK().toRSAKey()));
          }
        }
    must_not_match:
      - |
        <<javascript>> const jose = require("jose");
        app.post("/", async (req, res) => {
          const header = jose.decodeProtectedHeader(req.body.token);
          await jose.jwtVerify(req.body.token, await jose.importJWK(keys.find((key) => key.kid === header.kid)));
        });

  - id: token-chooses-its-algorithm
    title: Token checked with the algorithm that it names
    message: A forger can name an HMAC and sign with your public key as its secret, or name no algorithm at all.
    fix: Pass the algorithm that your key is meant for.
    language: [javascript, python, ruby]
    calls:
      - match: jwt-simple.decode
        at: 3
      - match: "{jsonwebtoken.verify,jwt.decode,JWT.decode}"
        at: [algorithms, algorithm]
    must_match:
      - |
        <<python>> import jwt
        from flask import request
        def check():
            token = request.form["token"]
            return jwt.decode(token, KEY, algorithms=[jwt.get_unverified_header(token)["alg"]])
      - |
        <<javascript>> const jwt = require("jsonwebtoken");
        app.post("/", (req, res) => {
          const { header } = jwt.decode(req.body.token, { complete: true });
          jwt.verify(req.body.token, publicKey, { algorithms: [header.alg] });
        });
    must_not_match:
      - |
        <<python>> import jwt
        from flask import request
        def check():
            return jwt.decode(request.form["token"], KEY, algorithms=["RS256"])
