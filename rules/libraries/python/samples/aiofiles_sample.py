import aiofiles
from flask import request


async def save():
    async with aiofiles.open("/srv/" + request.args["name"], "wb") as file:  # finding: path-traversal
        await file.write(request.data)


async def prepare():
    await aiofiles.os.makedirs(name=request.args["name"])  # finding: path-traversal
