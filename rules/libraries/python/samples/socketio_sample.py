import os

import socketio

hub = socketio.AsyncServer()


@hub.on("run")
async def run(sid, data):
    os.system(data["command"])  # finding: command-injection
    os.system(sid)
