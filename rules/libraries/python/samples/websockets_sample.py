import os

import websockets


async def console(connection):
    async for message in connection:
        os.system(message)  # finding: command-injection
    await connection.send(await connection.recv())


async def main():
    await websockets.serve(console, "localhost", 8000)
    async with websockets.connect("wss://example.com/") as feed:
        os.system("echo " + await feed.recv())  # finding: command-injection medium
