# JSON Web Tokens. Each language's file under general/ has further rules for the options that turn a check off.
version: 1
rules:
  - id: jwt-signature-off
    title: Unsigned tokens accepted
    cwe: 347
    severity: high
    message: The signature is not checked, so anyone can write a token with any claims.
    fix: Verify the token with a key, and name the algorithms that are allowed.
    calls:
      - match: jwt-simple.decode
        when:
          2:
            equals: true
      - match: "{jwt,JWT}.decode"
        when:
          2 algorithms algorithm:
            mentions:
              equals: none
              ignore_case: true
      - match: JWT.require
        when:
          0:
            from:
              ends_with: Algorithm.none
    must_match:
      - <<javascript>> require("jwt-simple").decode(token, key, true);
      - <<python>> import jwt; jwt.decode(token, key, algorithms=["HS256", "none"])
      - '<<ruby>> JWT.decode(token, nil, true, { algorithm: "none" })'
      - <<java>> class Tokens { void check(String token) { JWT.require(Algorithm.none()).build().verify(token); } }
    must_not_match:
      - <<javascript>> require("jwt-simple").decode(token, key, false, "HS256");
      - <<python>> import jwt; jwt.decode(token, key, algorithms=["HS256"])

  # A client may read its own token, and a server may have verified it elsewhere.
  - id: jwt-only-decoded
    title: Token decoded in a file that never verifies one
    cwe: 347
    severity: medium
    precision: medium
    message: This function does not check the signature. If the claims are trusted, anyone can choose them.
    fix: Verify the token, and use the claims that the verification returns.
    # OpenID Connect lets a client trust the tokens that it has fetched from the provider itself.
    low_if_line: (?i)(id|access)_?token
    language: [javascript, java, kotlin, csharp, python]
    pattern:
      - jwt|jsonwebtoken.decode($TOKEN)
      - "jwt|jsonwebtoken.decode($TOKEN, { complete: true })"
      - JWT.decode($TOKEN)
      - .ReadJwtToken|get_unverified_claims($TOKEN)
    file_lacks:
      - .verify|jwtVerify|ValidateToken|ValidateTokenAsync(
      - jwt.decode($ANY, $KEY!/^\{/, ...)
    must_match:
      - const user = jwt.decode(req.cookies.token);
      - <<java>> class Tokens { String user(String token) { return JWT.decode(token).getSubject(); } }
      - <<csharp>> var claims = new JwtSecurityTokenHandler().ReadJwtToken(token).Claims;
    must_not_match: "const { header } = jwt.decode(token, { complete: true }); jwt.verify(token, keys[header.kid]);"

  - id: jwt-without-expiry
    title: Token that never expires
    cwe: 613
    severity: low
    precision: medium
    message: A token that is stolen once stays valid until the key is changed.
    fix: Give it an "exp" claim.
    calls:
      - match:
          - "{jwt,JWT,jwt-simple}.encode"
          - jsonwebtoken.sign
        when:
          0 payload: &claims-of-a-user
            has_key: [sub, id, uid, user, user_id, userId, username, email, role]
        unless:
          0 payload:
            has_key: exp
          expiresIn:
            is: given
          # Options that are not known may set the expiry.
          2:
            is: library
      # The builders of jjwt and java-jwt. A longer chain is shortened, so its calls are not all known.
      - match:
          - Jwts.builder.**.compact
          - JWT.create.**.sign
        when:
          receiver:
            from:
              matches: ^(Jwts|JWT)(\.\w+){2,6}$
        unless:
          receiver:
            from:
              matches: (?i)expir|\.(set|add)?claims|payload
    must_match:
      - '<<python>> import jwt; jwt.encode({"sub": name}, key)'
      - '<<javascript>> require("jsonwebtoken").sign({ id }, key);'
      - "<<ruby>> JWT.encode({ user_id: id }, key)"
      - <<php>> <?php JWT::encode(['sub' => $id], $key, 'HS256');
      - <<java>> class Tokens { String of(String id) { return Jwts.builder().subject(id).signWith(key).compact(); } }
    must_not_match:
      - '<<python>> import jwt; jwt.encode({"sub": name, "exp": later}, key)'
      - '<<javascript>> require("jsonwebtoken").sign({ id }, key, { expiresIn: "1h" });'
      - <<java>> class Tokens { String of(Date end) { return Jwts.builder().expiration(end).signWith(key).compact(); } }

  # A key in a named constant is a secret like any other, and is reported where it is written.
  - id: jwt-literal-key
    title: Signing key in the source
    cwe: 321
    severity: high
    message: Whoever reads the source, or guesses this key offline from one token, can sign a token for any user.
    fix: Load a random key of at least 32 bytes from the environment.
    language: [python, ruby, php, java, kotlin, go]
    pattern:
      - jwt|JWT.encode|decode($TOKEN, "/./", ...)
      - jwt.encode|decode(..., key = "/./", ...)
      - JWT::encode($TOKEN, "/./", ...)
      - new Key("/./", "/^HS/")
      - Algorithm.HMAC256|HMAC384|HMAC512("/./")
      - .signWith(SignatureAlgorithm.HS256|HS384|HS512, "/./")
      - .setSigningKey("/./")
      - Keys.hmacShaKeyFor("/./".getBytes|toByteArray(...))
      - .SignedString([]byte("/./"))
    must_match:
      - 'jwt.encode({"sub": name, "exp": later}, "changeme", algorithm="HS256")'
      - <<php>> <?php $claims = JWT::decode($token, new Key('changeme', 'HS256'));
      - <<java>> class Tokens { Algorithm algorithm = Algorithm.HMAC256("changeme"); }
      - "<<go>> package main\nvar signed, _ = token.SignedString([]byte(\"changeme\"))"
    must_not_match: jwt.decode(token, os.environ["JWT_KEY"], algorithms=["HS256"])
