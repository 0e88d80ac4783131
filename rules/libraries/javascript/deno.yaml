# Checked against @types/deno 2.7.
# Deno's own functions for files and processes.
version: 1
language: javascript
models:
  - match: Deno.{readFile,readTextFile,writeFile,writeTextFile,open,remove,mkdir,readDir}{,Sync}
    at: [0, path]
    shallow: true
    sink: path
    sanitizes: all

  - match: Deno.Command.new
    at: [0, args]
    words: executed
    sink: command
