import httpx
from flask import request


async def fetch():
    url = request.args["url"]
    httpx.stream("GET", url)  # finding: ssrf
    async with httpx.AsyncClient() as client:
        await client.get(url)  # finding: ssrf
        reply = await client.post("https://example.com/", json={"url": url})
    open("/srv/" + reply.json()["name"], "w")  # finding: path-traversal medium
