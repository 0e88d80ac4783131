# Small packages that do one thing to the path that they are given.
version: 1
language: javascript
models:
  - match:
      - "{rimraf,mkdirp,make-dir,del,glob,globby,fast-glob,write-file-atomic,load-json-file,write-json-file}"
      - "{rimraf,mkdirp,make-dir,del,glob,globby,fast-glob,write-file-atomic}.sync"
      - rimraf.{rimraf,rimrafSync}
      - mkdirp.{mkdirp,mkdirpSync}
      - glob.{glob,globSync}
      - globby.{globby,globbySync}
      - del.{deleteAsync,deleteSync}
      - jsonfile.{readFile,writeFile}{,Sync}
      - sharp.**.toFile
      - fstream.{Reader,Writer}
      - Bun.{file,write}
      - Deno.{readFile,readTextFile,writeFile,writeTextFile,open,remove,mkdir,readDir}{,Sync}
    at: [0, path]
    shallow: true
    sink: path
    sanitizes: all

  # These give a library's functions promises, and change nothing else.
  - match:
      - pify
      - "{bluebird,Promise}.{promisify,promisifyAll}"
    at: 0
    does: same
