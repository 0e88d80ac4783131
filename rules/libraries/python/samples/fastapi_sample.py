import os

from fastapi import APIRouter, Header, Request, UploadFile, WebSocket
from fastapi.responses import FileResponse, HTMLResponse, RedirectResponse, Response

router = APIRouter()


def tenant(name: str = Header()):
    return open(f"/srv/{name}/settings")  # finding: path-traversal


@router.get("/page")
async def page(incoming: Request, name: str, upload: UploadFile):
    HTMLResponse(content=f"<b>{name}</b>")  # finding: xss
    Response(name)
    Response(name, media_type="text/html")  # finding: xss
    FileResponse(path=name)  # finding: path-traversal
    FileResponse("report.pdf", filename=name)
    RedirectResponse(url=incoming.query_params["next"])  # finding: open-redirect
    RedirectResponse(incoming.url_for("page", name=name))
    open("/srv/" + upload.filename, "wb")  # finding: path-traversal, finding: unrestricted-upload low
    return name


@router.websocket("/console")
async def console(connection: WebSocket):
    os.system(await connection.receive_text())  # finding: command-injection
