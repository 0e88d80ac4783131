# Flaws of access control, which src/Keel.Audit/Access finds by comparing the routes of an application. What code means
# is partly told from its names, so none of them is above medium.
version: 1
defaults:
  severity: medium
  precision: medium
  sample_frame: |
    <<python>> from flask import Flask, abort, request, session
    from flask_login import current_user, login_required, login_user
    from models import Note, Price, User, db
    app = Flask(__name__)
    <<code>>
rules:
  - id: missing-authentication
    title: Route without the login that others require
    cwe: 306
    message: Anyone can call this route, though it does what the application otherwise allows only after a login.
    fix: Give it the guard that its siblings have. Better, guard every route and mark the public ones.
    must_match:
      - |
        @app.put("/notes/<id>")
        @login_required
        def rename(id):
            Note.query.filter_by(id=id).update({"title": request.form["title"]})

        @app.delete("/notes/<id>")
        def remove(id):
            Note.query.filter_by(id=id).delete()
    must_not_match:
      - |
        @app.put("/notes/<id>")
        @login_required
        def rename(id):
            Note.query.filter_by(id=id).update({"title": request.form["title"]})

        @app.get("/notes/<id>")
        def show(id):
            return Note.query.get(id).title

  - id: missing-role-check
    title: Route without the role check that others make
    cwe: 862
    message: Any user who has logged in can call this route, though its siblings are limited to a role.
    fix: Check the same role here.
    must_match:
      - |
        @app.put("/prices/<id>")
        @login_required
        def change(id):
            if not current_user.is_admin:
                abort(403)
            Price.query.filter_by(id=id).update({"amount": request.form["amount"]})

        @app.delete("/prices/<id>")
        @login_required
        def remove(id):
            Price.query.filter_by(id=id).delete()
    must_not_match:
      - |
        @app.put("/prices/<id>")
        @login_required
        def change(id):
            if not current_user.is_admin:
                abort(403)
            Price.query.filter_by(id=id).update({"amount": request.form["amount"]})

        @app.get("/prices/<id>")
        @login_required
        def show(id):
            return Price.query.get(id).amount

  - id: missing-owner-check
    title: Record chosen by input without a check of its owner
    cwe: 639
    message: A user can read or change the records of others by sending their ids.
    fix: Limit the query to the caller's records, or compare the record's owner with the caller.
    must_match:
      - |
        @app.get("/notes")
        @login_required
        def index():
            return Note.query.filter_by(owner=current_user.id).all()

        @app.get("/notes/<id>")
        @login_required
        def show(id):
            return Note.query.get(id).text
    must_not_match:
      - |
        @app.get("/notes")
        @login_required
        def index():
            return Note.query.filter_by(owner=current_user.id).all()

        @app.get("/notes/<id>")
        @login_required
        def show(id):
            note = Note.query.get(id)
            if note.owner != current_user.id:
                abort(404)
            return note.text

  - id: mass-assignment
    title: Request sets the privileges of an account
    cwe: 915
    message: A request can set the field that grants privileges, so its sender can become an administrator.
    fix: Copy only the permitted fields, by name. Set roles in a route that checks who is asking.
    must_match:
      - |
        @app.post("/users")
        def create():
            db.session.add(User(**request.json))
    must_not_match:
      - |
        @app.post("/users")
        def create():
            db.session.add(User(name=request.json["name"], role="member"))

  - id: authorization-by-client
    title: Identity or role taken from the client
    cwe: 807
    message: The client says for itself who it is or what it may do, and can say anything.
    fix: Take both from the session, or from a token whose signature has been verified.
    must_match:
      - |
        @app.get("/reports")
        def reports():
            if request.cookies.get("role") != "admin":
                abort(403)
    must_not_match:
      - |
        @app.get("/reports")
        def reports():
            if session.get("role") != "admin":
                abort(403)

  - id: missing-csrf-protection
    title: Change without CSRF protection
    cwe: 352
    message: Another site can make a visitor's browser send this request, with the cookie that logs the visitor in.
    fix: Make changes only on POST and the like, and check a CSRF token. Also set SameSite on the session's cookie.
    must_match:
      - |
        @app.post("/email")
        @login_required
        def change_email():
            User.query.filter_by(id=current_user.id).update({"email": request.form["email"]})
    must_not_match:
      - |
        @app.post("/email")
        @login_required
        def change_email():
            User.query.filter_by(id=current_user.id).update({"email": request.json["email"]})

  - id: login-without-limit
    title: Login without a limit on attempts
    cwe: 307
    message: Passwords can be guessed as fast as the server answers, unless a proxy in front of it sets a limit.
    fix: Limit the attempts for each account and for each address.
    must_match:
      - |
        @app.post("/login")
        def login():
            user = User.query.filter_by(name=request.form["name"]).one()
            if user.check_password(request.form["password"]):
                login_user(user)
    must_not_match:
      - |
        @app.post("/login")
        def login():
            user = User.query.filter_by(name=request.form["name"]).one()
            if user.failed_attempts < 5 and user.check_password(request.form["password"]):
                login_user(user)

  - id: session-not-renewed
    title: Session id kept at login
    cwe: 384
    message: Whoever planted the session's id in a browser before the login shares the session after it.
    fix: Give the session a new id before storing the user in it.
    must_match:
      - |
        <<javascript>> const app = require("express")();
        app.use(require("express-session")(options));
        app.post("/login", async (req, res) => {
          const user = await User.findOne({ name: req.body.name });
          if (user.checkPassword(req.body.password)) req.session.userId = user.id;
        });
    must_not_match:
      - |
        <<javascript>> const app = require("express")();
        app.use(require("express-session")(options));
        app.post("/login", async (req, res) => {
          const user = await User.findOne({ name: req.body.name });
          if (user.checkPassword(req.body.password)) req.session.regenerate(() => (req.session.userId = user.id));
        });

  - id: user-enumeration
    title: Reply that tells whether an account exists
    cwe: 204
    message: Anyone can find out who has an account, and then guess only their passwords.
    fix: Give the same reply whether or not the account exists.
    must_match:
      - |
        @app.post("/login")
        def login():
            user = User.query.filter_by(name=request.form["name"]).first()
            if not user:
                return "No such user"
            if not user.check_password(request.form["password"]):
                return "Wrong password"
    must_not_match:
      - |
        @app.post("/login")
        def login():
            user = User.query.filter_by(name=request.form["name"]).first()
            if not user or not user.check_password(request.form["password"]):
                return "Wrong name or password"
