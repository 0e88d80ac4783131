# Node's fs and path modules, with fs-extra and graceful-fs, which have the same functions.
version: 1
language: javascript
models:
  # What is read from a file does not hold the input that was in its path.
  - match:
      - "{fs,fs-extra,graceful-fs}.**.{readFile,writeFile,appendFile,unlink,rm,rmdir,mkdir}{,Sync}"
      - "{fs,fs-extra,graceful-fs}.**.{readdir,open,rename,copyFile,remove,outputFile}{,Sync}"
      - "{fs,fs-extra,graceful-fs}.{createReadStream,createWriteStream}"
    shallow: true
    sink: path
    sanitizes: all

  - match:
      - path.{resolve,normalize,join}
      - fs.**.realpath*
    sanitizes: dot-segments

  - match: path.{basename,extname}
    sanitizes: [path, include]
