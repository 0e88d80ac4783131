# Only the names were checked, against formidable 3.5 and multiparty 4.3.
# Formidable and Multiparty, which pass a form's fields and files to a callback.
version: 1
language: javascript
models:
  - match: "{formidable,multiparty}.**.parse"
    sanitizes: all

  - match: "{formidable,multiparty}.**.parse.$callback1"
    source: remote

  - match: "*.originalFilename"
    source: remote

  # The server chose where an upload waits. koa-body leaves these files on the request.
  - match:
      - "{file,$file,File,files,files.*,$files.*}.filepath"
      - "*.newFilename"
    does: clean
