import webob.exc
from pyramid.httpexceptions import HTTPFound, HTTPPermanentRedirect
from pyramid.response import FileResponse, Response


def page(request):
    name = request.matchdict["name"]
    Response("Hello " + name)  # finding: xss
    Response(name, content_type="text/plain")
    FileResponse("/srv/" + name)  # finding: path-traversal
    HTTPFound(location=request.params["next"])  # finding: open-redirect
    HTTPFound(location=request.route_url("page", name=name))
    HTTPPermanentRedirect(name)  # finding: open-redirect
    webob.exc.HTTPFound(name, location="/")
