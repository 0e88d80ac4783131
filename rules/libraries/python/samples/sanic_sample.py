from sanic import Sanic, response

service = Sanic("shop")


@service.route("/<name>")
async def page(request, name):
    response.html(body=name)  # finding: xss
    response.redirect(request.args.get("next"))  # finding: open-redirect
    await response.file("/srv/" + name)  # finding: path-traversal
    return response.text(name)


async def greet(request):
    response.text(request.args.get("name"))
    response.text(request.args.get("name"), content_type="text/html")  # finding: xss
