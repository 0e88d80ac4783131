# Connect, whose handlers get their message inside a Request.
version: 1
language: go
models:
  - match:
      - "{connect,connect-go}.Request.{Msg,Header}"
      - "{connect,connect-go}.{ClientStream,BidiStream}.{Msg,Receive,RequestHeader}"
    source: remote
