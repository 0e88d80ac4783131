# Sensitive data that gets out. The files named sensitive-data.yaml under libraries/ say what is sensitive, and which
# functions are sinks of each kind. A finding that rests on the name of the data is at most medium.
version: 1
defaults:
  severity: medium
  precision: medium
  sample_frame: |
    <<python>> import hashlib, logging, os, requests, traceback
    from flask import Flask, jsonify, request, session
    app = Flask(__name__)

    @app.post("/")
    def handle():
        <<code>>
rules:
  - id: secret-in-log
    title: Password, key or token written to a log
    cwe: 532
    message: Logs are kept for long and read by many, and whoever reads this one gets the secret.
    fix: Leave the value out, or log something that only identifies it, such as the user's name.
    exposes:
      - typed-password
      - stored-password
      - serialized-password
      - password
      - server-secret
      - token
      - reset-code
      - configuration
    through: log-entry
    must_match: 'logging.info("call with %s", request.headers["Authorization"])'
    must_not_match: 'logging.info("login with %d characters", len(request.form["password"]))'

  - id: secret-in-reply
    title: Password or key sent to the client
    cwe: 200
    message: The reply holds a secret. Even the hash of a password lets whoever gets it guess the password offline.
    fix: Build the reply from a list of the fields that the client needs. Send a reset code only by mail.
    exposes: [typed-password, stored-password, server-secret, reset-code]
    through: reply
    inside_objects: true
    must_match: "return jsonify(name=g.user.name, password=g.user.password)"
    must_not_match: "return jsonify(name=g.user.name, access_token=g.user.access_token)"

  - id: configuration-in-reply
    title: Whole environment or configuration sent to the client
    cwe: 200
    severity: high
    precision: high
    message: The reply holds every setting, including the keys and passwords among them.
    fix: Send only the settings that the client needs, each by its name.
    exposes: configuration
    through: reply
    must_match: "return jsonify(dict(os.environ))"
    must_not_match: 'return jsonify(region=os.environ["REGION"])'

  - id: password-in-serializer
    title: Serializer that includes the password
    cwe: 200
    message: Every reply that is made with this function holds the password or its hash.
    fix: Leave the field out.
    exposes: serialized-password
    through: serializer
    must_match:
      - |
        <<python>>
        class User:
            def to_dict(self):
                return {"name": self.name, "password": self.password}
    must_not_match:
      - |
        <<python>>
        class User:
            def to_dict(self):
                return {"name": self.name, "has_password": self.password is not None}

  - id: stack-trace-in-reply
    title: Stack trace sent to the client
    cwe: 209
    precision: high
    message: It shows the server's paths, its libraries and the structure of its code.
    fix: Log the trace, and send a fixed message with an id that leads to the log's entry.
    # A conditional expression that sends it only in development.
    low_if_line: (?i)\b(is_?)?(debug|dev|development|production)\b(?=.*(\?|&&|\belse\b))
    exposes: stack-trace
    through: reply
    inside_objects: true
    must_match: "return jsonify(error=traceback.format_exc())"
    must_not_match: "logging.error(traceback.format_exc())"

  - id: error-in-reply
    title: Text of an unexpected error sent to the client
    cwe: 209
    severity: low
    message: A library's errors quote queries, paths and addresses, which guide an attack.
    fix: Log the error, and send a fixed message.
    exposes: error-text
    through: reply
    inside_objects: true
    must_match:
      - |
        try: save()
            except Exception as error: return jsonify(error=str(error))
    must_not_match:
      - |
        try: save()
            except OutOfStock as error: return jsonify(error=str(error))

  - id: password-in-url
    title: Password sent in a URL
    cwe: 598
    message: URLs are kept in the logs of servers and proxies, and in the browser's history.
    fix: Send it in the body of a POST request, or in a header.
    exposes: [typed-password, stored-password, password]
    through: url
    must_match: 'requests.get("https://id.example.com/login?password=" + request.form["password"])'
    must_not_match: 'requests.post("https://id.example.com/login", data={"password": request.form["password"]})'

  # Express has a rule of its own for this.
  - id: password-in-query
    title: Password read from the URL
    cwe: 598
    message: URLs are kept in the logs of servers and proxies, and in the browser's history.
    fix: Accept it only in the body of a POST request.
    calls:
      - match:
          - "{request,$request,Request,HttpRequest}.{args,GET,query_params,query_parameters}.{get,[]}"
          - $_GET.[]
          - "{Request,HttpRequest}.{Query,QueryString}.[]"
          - URL.Query.Get
          - gin.Context.Query
        when:
          0:
            one_of: [password, passwd, pwd, new_password, newPassword, password_new]
    must_match:
      - 'password = request.args.get("password")'
      - <<php>> <?php $password = $_GET['password'];
    must_not_match: 'password = request.form.get("password")'

  # Some services accept their keys in no other way.
  - id: token-in-url
    title: Token or key sent in a URL
    cwe: 598
    severity: low
    message: URLs are kept in the logs of servers and proxies, and in the browser's history.
    fix: Send it in a header, if the other side accepts that.
    exposes: [token, server-secret]
    through: url
    must_match: 'requests.get("https://api.example.com/items", params={"key": os.environ["API_KEY"]})'
    must_not_match: 'requests.get("https://api.example.com/items", headers={"X-Key": os.environ["API_KEY"]})'

  - id: password-in-cookie
    title: Password kept in a cookie or a session
    cwe: 312
    message: It stays readable in the browser or in the store of sessions, long after the login.
    fix: Keep the user's id, or a random token.
    exposes: [typed-password, stored-password]
    through: [cookie, session]
    must_match: 'response.set_cookie("remember", request.form["password"])'
    must_not_match: 'response.set_cookie("remember", request.form["name"])'

  - id: password-stored-unhashed
    title: Password stored as it was typed
    cwe: 256
    message: Whoever reads the database, or a backup of it, gets the passwords, which people also use elsewhere.
    fix: Store a hash from Argon2, scrypt or bcrypt. Encrypt a password that must be sent on to another service.
    exposes: typed-password
    through: database
    # An ORM may hash the password in a hook, a cast or a setter that it generates.
    low_if_project_uses: &slow-hashes
      - bcrypt
      - bcryptjs
      - BCrypt
      - argon2
      - Argon2
      - passlib.hash
      - passlib.context
      - has_secure_password
      - devise
      - hashed
      - setPasswordAttribute
      - generate_password_hash
      - passlib
      - Pbkdf2
      - Rfc2898DeriveBytes
    must_match: 'cursor.execute("INSERT INTO users (name, password) VALUES (?, ?)", [name, request.form["password"]])'
    must_not_match: 'cursor.execute("UPDATE users SET password = ?", [scrypt(request.form["password"])])'

  - id: password-compared-as-text
    title: Password compared with a stored one as plain text
    cwe: 256
    message: The comparison succeeds only if passwords are stored as they were typed, so a leak gives them all away.
    fix: Store a hash from Argon2, scrypt or bcrypt, and check it with that library's own function.
    exposes: typed-password
    through: password-check
    # A form may send the stored hash back, to say that the password is unchanged.
    low_if_project_uses: *slow-hashes
    must_match: 'return g.user.password == request.form["password"]'
    must_not_match: 'return request.form["password"] == request.form["confirm_password"]'

  - id: password-with-fast-hash
    title: Password hashed with a fast hash
    cwe: 916
    precision: high
    message: Whoever gets the hash can try billions of passwords a second, with or without a salt.
    fix: Use Argon2, scrypt, bcrypt or PBKDF2.
    exposes: [typed-password, password]
    through: fast-hash
    must_match: 'digest = hashlib.sha256((SALT + request.form["password"]).encode())'
    must_not_match: 'digest = hashlib.scrypt(request.form["password"].encode(), salt=SALT, n=16384, r=8, p=1)'
