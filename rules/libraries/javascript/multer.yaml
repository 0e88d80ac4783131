# Checked against multer 2.5.
# Multer, which stores an upload under a name of its own.
version: 1
language: javascript
models:
  - match:
      - "{$req,$request,req,Request}.{file,files}.**.{path,filename,destination,size}"
      - Multer.File.{path,filename,destination,size}
    does: clean

  # Its parser keeps only the last segment of the name that the sender gave.
  - match: "*.originalname"
    source: remote
    sanitizes: [path, include, nosql]
