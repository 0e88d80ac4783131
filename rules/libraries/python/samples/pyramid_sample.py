from pyramid.httpexceptions import HTTPFound
from pyramid.response import FileResponse, Response


def page(request):
    name = request.matchdict["name"]
    Response("Hello " + name)  # finding: xss
    Response(name, content_type="text/plain")
    FileResponse("/srv/" + name)  # finding: path-traversal
    HTTPFound(location=request.params["next"])  # finding: open-redirect
    HTTPFound(location=request.route_url("page", name=name))
