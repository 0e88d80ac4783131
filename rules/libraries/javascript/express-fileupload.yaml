# Only the names were checked, against express-fileupload 1.5.
# express-fileupload.
version: 1
language: javascript
models:
  - match: "*.tempFilePath"
    does: clean

  - match: "{$req,$request,req,Request}.files.**.mv"
    shallow: true
    sink: path
