from bottle import get, request, static_file, template


@get("/hello/<name>")
def hello(name):
    template("Hello {{name}}", name=name)
    template("Hello " + request.forms.get("name"))  # finding: template-injection
    static_file(name, root="/srv")
    static_file("index.html", root=name)  # finding: path-traversal
    request.files.get("picture").save("/srv/" + request.files.get("picture").filename)  # finding: unrestricted-upload low
    return "Hello " + name  # finding: xss
