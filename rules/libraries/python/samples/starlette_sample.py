from starlette.responses import HTMLResponse, RedirectResponse


def link(request):
    address = request.url_for("profile", name=request.query_params["name"])
    RedirectResponse(address)
    HTMLResponse(f'<a href="{address}">Profile</a>')  # finding: xss
