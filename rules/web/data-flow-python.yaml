version: 1
defaults:
  sample_frame: "from flask import request\n<<code>>"
  language: python
rules:
  - id: log-injection
    title: Input written to a log as it came
    cwe: 117
    severity: low
    precision: medium
    message: A line break in it forges log entries.
    fix: Log it with %r or as a structured field.
    sink: log
    input: remote
    calls:
      - match:
          - logging.{info,warning,error,critical}
          - logging.getLogger.{info,warning,error,critical}
        when:
          0:
            - has_known_text: true
            - is:
                - library
                - object
                - list
                - map
                - function
        shallow: true
    must_match:
      - |
        import logging
        logging.warning("failed login: " + request.form["user"])
    must_not_match:
      - |
        import logging
        logging.warning("failed login: %r", request.form["user"])

  - id: format-string-injection
    title: Input used as a format string
    cwe: 134
    severity: high
    precision: medium
    message: Fields such as {0.__class__} let it walk from the arguments to globals and secrets.
    fix: Keep the format fixed, or use string.Template.
    sink: format
    input: remote
    calls:
      - match:
          - "*.format_map"
          - string.Formatter.{format,vformat}
        unless:
          receiver:
            - mentions:
                matches: '[^\w.@\p{Unknown}]'
            - is:
                - list
                - map
                - function
        at: receiver
        shallow: true
      - match: flask.request.**.format
        at: receiver
        shallow: true
    must_match: text = request.args["greeting"].format(user=current_user)
    must_not_match: text = "Hello {name}".format(name=request.args["name"])

  - id: csv-injection
    title: Input written to a spreadsheet cell
    cwe: 1236
    severity: low
    precision: medium
    message: A value that starts with = runs as a formula for whoever opens the file.
    fix: Put an apostrophe before values that start with =, +, - or @.
    sink: formula
    input: remote
    calls:
      - match: csv.{writer,DictWriter}.{writerow,writerows}
    must_match:
      - |
        import csv
        csv.writer(out).writerow([order.id, request.form["note"]])
    must_not_match:
      - |
        import csv
        csv.writer(out).writerow([order.id, int(request.form["count"])])

  - id: attribute-from-input
    title: Attribute named by input is written
    cwe: 915
    severity: medium
    precision: medium
    message: A request can set any attribute of the object, such as is_admin.
    fix: Check the name against a fixed list.
    sink: attribute
    input: remote
    calls:
      - match: setattr
        at: 1
        shallow: true
    must_match:
      - |
        for name in request.form:
            setattr(user, name, request.form[name])
    must_not_match: setattr(user, "name", request.form["name"])

  - id: environment-from-input
    title: Input chooses an environment variable
    cwe: 15
    severity: high
    message: Variables such as LD_PRELOAD and PATH decide what child processes run.
    fix: Set fixed names only.
    sink: environment
    input: remote
    calls:
      - match:
          - os.putenv
          - os.environ.[]=
        at: 0
        shallow: true
    must_match:
      - |
        import os
        os.environ[request.json["name"]] = request.json["value"]
    must_not_match:
      - |
        import os
        os.environ["REPORT_TITLE"] = request.json["title"]

  - id: search-path-from-input
    title: Input added to the module search path
    cwe: 426
    severity: high
    message: The next import can load code from a folder that the sender chose.
    fix: Keep the search path fixed.
    sink: include
    input: remote
    calls:
      - match:
          - sys.path.{append,insert}
          - site.addsitedir
        at: all
        shallow: true
    must_match:
      - |
        import sys
        sys.path.insert(0, request.args["plugins"])
    must_not_match:
      - |
        import sys
        sys.path.insert(0, "/opt/app/plugins")

  - id: library-from-input
    title: Native library chosen by input
    cwe: 114
    severity: critical
    message: Loading a library runs its code.
    fix: Choose from a fixed list.
    language: [python, java]
    sink: include
    input: remote
    calls:
      - match:
          - ctypes.{CDLL,WinDLL}
          - ctypes.*.LoadLibrary
          - System.{load,loadLibrary}
        shallow: true
    must_match:
      - |
        import ctypes
        codec = ctypes.CDLL(request.args["codec"])
    must_not_match:
      - |
        import ctypes
        codec = ctypes.CDLL("libopus.so.0")

  - id: connection-from-input
    title: Input chooses a database connection
    cwe: 99
    severity: high
    message: The sender can point it at their own server, or add options that read files or run code.
    fix: Choose from configured connections.
    language: [python, java]
    sink: ssrf
    input: remote
    calls:
      - match:
          - sqlalchemy.create_engine
          - "{psycopg2,psycopg,pyodbc}.connect"
          - pymongo.MongoClient
          - DriverManager.getConnection
        shallow: true
    must_match:
      - |
        from sqlalchemy import create_engine
        engine = create_engine(request.json["url"])
    must_not_match:
      - |
        from sqlalchemy import create_engine
        engine = create_engine(URLS["reports"])

  - id: dataframe-expression-injection
    title: Input evaluated as a data frame expression
    cwe: 917
    severity: high
    message: With @ and attribute access, such an expression can call any Python.
    fix: Filter with masks, or pass values as @variables.
    sink: code
    input: remote
    calls:
      - match:
          - pandas.**.{query,eval}
          - numexpr.evaluate
        shallow: true
    must_match:
      - |
        import pandas
        rows = pandas.read_csv("sales.csv").query(request.args["filter"])
    must_not_match:
      - |
        import pandas
        city = request.args["city"]
        rows = pandas.read_csv("sales.csv").query("city == @city")

  - id: cypher-injection
    title: Input in a graph query
    cwe: 943
    severity: high
    message: It can change the query, and read or delete any node.
    fix: Pass values as $parameters.
    sink: sql
    calls:
      - match: neo4j.**.{run,execute_query}
        shallow: true
    must_match:
      - |
        import neo4j
        neo4j.GraphDatabase.driver(URI).execute_query("MATCH (u {name: '" + request.args["n"] + "'}) RETURN u")
    must_not_match:
      - |
        import neo4j
        neo4j.GraphDatabase.driver(URI).execute_query("MATCH (u {name: $n}) RETURN u", n=request.args["n"])

  - id: stylesheet-from-input
    title: XSLT style sheet from input
    cwe: 91
    severity: high
    message: A style sheet can read and write files, and in Java call any method.
    fix: Use fixed style sheets, and pass input as parameters.
    language: [python, java]
    sink: code
    input: remote
    calls:
      - match:
          - lxml.etree.XSLT
          - TransformerFactory.**.{newTransformer,newTemplates}
    must_match:
      - |
        from lxml import etree
        transform = etree.XSLT(etree.XML(request.data))
    must_not_match:
      - |
        from lxml import etree
        transform = etree.XSLT(etree.parse("invoice.xsl"))
