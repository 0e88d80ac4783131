# Checked against FastAPI 0.92 and Starlette 0.26.
# FastAPI and Starlette. See also http-request.yaml and route-decorators.yaml.
version: 1
language: python
models:
  - match: "{request,$request,Request}.path_params"
    source: remote
    sanitizes: nosql

  # These markers also fill the parameters of a dependency, which has no decorator.
  - match:
      - "@.{Query,Path,Header,Cookie,Form}"
      - "@.fastapi.{Query,Path,Header,Cookie,Form}"
    source: remote
    sanitizes: nosql

  - match:
      - "@.{Body,File}"
      - "@.fastapi.{Body,File}"
    source: remote

  - match: "{fastapi,starlette}.**.UploadFile.file"
    type: FileObject

  - match:
      - "{$websocket,WebSocket}.{receive,receive_text,receive_bytes,receive_json,iter_text,iter_bytes,iter_json}"
      - "{$websocket,WebSocket}.{query_params,path_params,headers,cookies}"
      - starlette.**.WebSocketEndpoint.on_receive.$parameter
    source: remote

  - match: "{fastapi,starlette}.**.HTMLResponse"
    at: [0, content]
    shallow: true
    sink: xss

  - match: "{fastapi,starlette}.**.{Response,StreamingResponse}"
    when:
      3 media_type:
        starts_with: text/html
    at: [0, content]
    shallow: true
    sink: xss

  - match: "{fastapi,starlette}.**.RedirectResponse"
    at: [0, url]
    shallow: true
    sink: redirect

  - match: "{fastapi,starlette}.**.FileResponse"
    at: [0, path]
    shallow: true
    sink: path

  # A response is judged where it is built, and not again where it is returned.
  - match: "{fastapi,starlette}.**.*Response"
    sanitizes: xss

  # The address is on this site, but the parameters are put into it without encoding.
  - match:
      - "{request,$request,Request}.url_for"
      - "{fastapi,starlette}.**.url_path_for"
    sanitizes: [redirect, ssrf, nosql]
