import os

import aiohttp
from aiohttp import web


async def handle(request):
    name = request.match_info["name"]
    form = await request.post()
    os.system(form["command"])  # finding: command-injection
    web.Response(text=name)
    web.Response(text=name, content_type="text/html")  # finding: xss
    web.FileResponse("/srv/" + name)  # finding: path-traversal
    async with aiohttp.ClientSession() as client:
        await client.get(request.query["url"])  # finding: ssrf
        async with client.get("https://example.com/", params={"q": name}) as reply:
            os.system("echo " + await reply.text())  # finding: command-injection medium
    raise web.HTTPFound(location=name)  # finding: open-redirect
