# Checked against the source of connect-go as of August 2026.
# Connect, whose handlers get their message inside a Request.
version: 1
language: go
models:
  - match:
      - "{connect,connect-go}.Request.{Msg,Header}"
      - "{connect,connect-go}.{ClientStream,BidiStream}.{Msg,Receive,RequestHeader}"
    source: remote
