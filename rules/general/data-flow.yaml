# One rule for each kind of sink. The library models say which functions are sinks of each kind.
version: 1
defaults:
  sample_frame: "<<python>> from flask import request\n<<code>>"
rules:
  - id: sql-injection
    sink: sql
    title: SQL injection
    cwe: 89
    severity: critical
    message: Input becomes part of an SQL statement, so whoever sends it can read or change the database.
    fix: Pass values as bound parameters. Choose table and column names from a fixed list.
    must_match: 'cursor.execute("SELECT * FROM items WHERE name = ''" + request.args["q"] + "''")'
    must_not_match: 'cursor.execute("SELECT * FROM items WHERE name = ?", [request.args["q"]])'
  - id: nosql-injection
    sink: nosql
    input: remote
    title: NoSQL injection
    cwe: 943
    severity: high
    precision: medium
    message: Input goes into a query as it arrived. Sent as an object, it can add operators such as $ne or $where.
    fix: Convert each value to a string or number first, or wrap it in $eq.
    must_match: 'import pymongo; pymongo.MongoClient().shop.users.find_one({"name": request.json["name"]})'
    must_not_match: 'import pymongo; pymongo.MongoClient().shop.users.find_one({"name": str(request.json["name"])})'
  - id: command-injection
    sink: command
    title: Command injection
    cwe: 78
    severity: critical
    message: Input becomes part of a command, so whoever sends it can run programs on this machine.
    fix: Start a fixed program without a shell, and pass each value as an argument of its own.
    must_match: 'import os; os.system("ping -c 1 " + request.args["q"])'
    must_not_match: 'import os, shlex; os.system("ping -c 1 " + shlex.quote(request.args["q"]))'
  - id: argument-injection
    sink: argument
    title: Argument injection
    cwe: 88
    severity: medium
    precision: medium
    message: Input becomes part of a program's command line, where it can add options.
    fix: Pass each value as an argument of its own, after "--" where the program supports it.
    must_match: '<<csharp>> class Page : Controller { public void Get(string name) { Process.Start("git", "log " + name); } }'
    must_not_match: '<<csharp>> class Page : Controller { public void Get(int count) { Process.Start("git", "log -" + count); } }'
  - id: code-injection
    sink: code
    title: Code injection
    cwe: 94
    severity: critical
    message: Input is evaluated as code, so whoever sends it can run anything that this program can.
    fix: Parse the input as data, or use it to choose from a fixed table of actions.
    must_match: 'total = eval(request.args["q"])'
    must_not_match: 'import ast; total = ast.literal_eval(request.args["q"])'
  - id: unsafe-reflection
    sink: reflection
    open_input: never
    title: Class or method chosen by input
    cwe: 470
    severity: high
    message: Input names the class or method to use, which lets it reach code that was never meant to be exposed.
    fix: Look the name up in a fixed table of permitted classes or methods.
    must_match: 'import importlib; plugin = importlib.import_module(request.args["q"])'
    must_not_match: 'import importlib; plugin = importlib.import_module("plugins.export")'
  - id: template-injection
    sink: template
    title: Template injection
    cwe: 1336
    severity: critical
    message: Input becomes the source of a template, whose expressions can usually run code.
    fix: Keep the template fixed, and pass the input as a variable.
    must_match: 'import flask; flask.render_template_string("Hello " + request.args["q"])'
    must_not_match: 'import flask; flask.render_template_string("Hello {{ name }}", name=request.args["q"])'
  - id: ldap-injection
    sink: ldap
    title: LDAP injection
    cwe: 90
    severity: high
    message: Input becomes part of an LDAP filter or name, so it can widen the search or bypass a login.
    fix: Escape the value with the library's filter encoder, or pass it as a filter argument.
    must_match: 'directory.search_s(BASE, SCOPE, "(uid=" + request.args["q"] + ")")'
    must_not_match: 'import ldap.filter; directory.search_s(BASE, SCOPE, "(uid=" + ldap.filter.escape_filter_chars(request.args["q"]) + ")")'
  - id: xpath-injection
    sink: xpath
    title: XPath injection
    cwe: 643
    severity: high
    message: Input becomes part of an XPath expression, so it can select any part of the document.
    fix: Bind the value to an XPath variable.
    must_match: 'tree.xpath("//user[@name=''" + request.args["q"] + "'']")'
    must_not_match: 'tree.xpath("//user[@name=$name]", name=request.args["q"])'
  - id: path-traversal
    sink: path
    open_input: joined-to-base
    title: Path traversal
    cwe: 22
    severity: high
    message: Input chooses a file, and with ".." or an absolute path it can reach any file of this machine.
    fix: Keep only the file's name, or make the path canonical and check that it starts with the intended folder.
    must_match: 'text = open("/srv/notes/" + request.args["q"]).read()'
    must_not_match: 'import os; text = open("/srv/notes/" + os.path.basename(request.args["q"])).read()'
  - id: file-inclusion
    sink: include
    open_input: joined-to-base
    title: Code loaded from a path chosen by input
    cwe: 98
    severity: critical
    message: Input chooses which file is run as code.
    fix: Choose the file from a fixed list.
    must_match: '<<php>> <?php include $_GET["page"];'
    must_not_match: '<<php>> <?php include "pages/home.php";'
  - id: xss
    sink: xss
    weak_sources: &headers
      matches: '(?i)^\S*(header|cookie|\bhost|user_?agent)|[ (](HTTP_|REMOTE_USER)'
      because: a link or a form cannot choose the headers and cookies that another user's browser sends
    title: Cross-site scripting
    cwe: 79
    severity: high
    message: Input is written into a page unescaped, so it can run scripts in the visitor's session.
    fix: Escape it for HTML, or let a template with automatic escaping write it.
    must_match: '<<javascript>> app.post("/", (req, res) => { res.send("<h1>" + req.body.title + "</h1>"); });'
    must_not_match: '<<javascript>> app.post("/", (req, res) => { res.json({ title: req.body.title }); });'
  - id: ssrf
    sink: ssrf
    input: remote
    title: Server-side request forgery
    cwe: 918
    severity: high
    message: Input chooses the host of a request, so it can reach internal services through this server.
    fix: Fix the scheme and host, or check the parsed host against a list of permitted ones.
    must_match: 'import requests; requests.get(request.args["q"])'
    must_not_match: 'import requests; requests.get("https://api.example.com/find", params={"q": request.args["q"]})'
  - id: open-redirect
    sink: redirect
    open_input: never
    weak_sources: *headers
    title: Open redirect
    cwe: 601
    severity: medium
    message: Input chooses where the visitor is sent, which lends this site's name to a phishing link.
    fix: Redirect only to local paths, or check the parsed host against a list of permitted ones.
    must_match: 'import flask; flask.redirect(request.args["q"])'
    must_not_match: 'import flask; flask.redirect(flask.url_for("find", q=request.args["q"]))'
  - id: header-injection
    sink: header
    open_input: never
    title: Header injection
    cwe: 113
    severity: medium
    precision: medium
    message: Input goes into a response header. Where line breaks get through, it can add headers or a body.
    fix: URL-encode the value, or reject line breaks in it.
    must_match: '<<java>> class Page { void doGet(HttpServletRequest request, HttpServletResponse response) { response.setHeader("X-Name", request.getParameter("name")); } }'
    must_not_match: '<<java>> class Page { void doGet(HttpServletRequest request, HttpServletResponse response) { response.setHeader("X-Name", URLEncoder.encode(request.getParameter("name"))); } }'
  - id: xxe
    sink: xxe
    title: XML external entities
    cwe: 611
    severity: high
    message: Input is parsed as XML with external entities on, so it can read local files and make requests.
    fix: Forbid document type declarations, or turn external entities off.
    must_match: "from lxml import etree; etree.fromstring(request.data, etree.XMLParser(resolve_entities=True))"
    must_not_match: "from lxml import etree; etree.fromstring(request.data, etree.XMLParser(resolve_entities=False))"
  - id: unsafe-deserialization
    sink: deserialization
    title: Deserialization of input
    cwe: 502
    severity: critical
    message: Input reaches a deserializer that builds whatever types it names, so whoever sends it can run code.
    fix: Exchange JSON with fixed types.
    must_match: "import pickle; cart = pickle.loads(request.data)"
    must_not_match: "import json; cart = json.loads(request.data)"
  - id: regex-injection
    sink: regex
    input: remote
    open_input: joined
    title: Regular expression from input
    cwe: 1333
    severity: medium
    message: Input is used as a regular expression, and a crafted one can take hours to match.
    fix: Escape the input, or match it as plain text.
    must_match: 'import re; re.search(request.args["q"], text)'
    must_not_match: 'import re; re.search(re.escape(request.args["q"]), text)'
  - id: prototype-pollution
    sink: prototype
    input: remote
    title: Prototype pollution
    cwe: 1321
    severity: high
    precision: medium
    message: Input chooses a path of properties to write, and through __proto__ it can change every object.
    fix: Use a Map or Object.create(null), or reject the keys __proto__, constructor and prototype.
    must_match: '<<javascript>> app.post("/", (req, res) => { settings[req.body.group][req.body.key] = req.body.value; });'
    must_not_match: '<<javascript>> app.post("/", (req, res) => { settings.set(req.body.key, req.body.value); });'
  - id: trust-boundary
    sink: session
    input: remote
    title: Unchecked input stored in the session
    cwe: 501
    severity: low
    precision: medium
    message: Input is stored unchecked among data that later code will trust.
    fix: Validate the value before storing it, and never let input choose the key.
    must_match: 'import flask; flask.session["role"] = request.args["q"]'
    must_not_match: 'import flask; flask.session["role"] = "guest"'

  # These are reported by library models that look at constants, without data flow.
  - id: predictable-random
    title: Predictable random numbers
    cwe: 330
    severity: low
    precision: medium
    message: This generator's output can be predicted, so it must not be used for tokens, keys or passwords.
    fix: For anything secret, use the platform's cryptographic generator.
    must_match: "import random; code = random.randint(0, 999999)"
    must_not_match: "import secrets; code = secrets.randbelow(1000000)"
  - id: cookie-without-secure
    title: Cookie without the Secure flag
    cwe: 614
    severity: medium
    message: The browser will also send this cookie over plain HTTP, where it can be read on the way.
    fix: Set the Secure flag.
    must_match: 'response.set_cookie("session", token, secure=False)'
    must_not_match: 'response.set_cookie("session", token, secure=True)'
  - id: cookie-without-httponly
    title: Cookie without the HttpOnly flag
    cwe: 1004
    severity: low
    message: Scripts in the page can read this cookie.
    fix: Set the HttpOnly flag, unless a script needs the cookie.
    must_match: 'response.set_cookie("session", token, httponly=False)'
    must_not_match: 'response.set_cookie("session", token, httponly=True)'
