# Files, readers and paths: os, io, io/ioutil, path and path/filepath.
version: 1
language: go
models:
  - match:
      - "*.Read"
      - io.ReadFull
    does: fill

  # What is read from a file does not hold the input that was in its path.
  - match:
      - "{os,ioutil}.{Open,OpenFile,Create,ReadFile,WriteFile,Remove}"
      - "{os,ioutil}.{RemoveAll,Mkdir,MkdirAll,ReadDir,Rename,Chmod}"
    shallow: true
    sink: path
    sanitizes: all

  - match: "{filepath,path}.{Clean,Abs,EvalSymlinks,Join}"
    sanitizes: dot-segments

  - match: "{filepath,path}.{Base,Ext}"
    sanitizes: path

  - match: filepath.IsLocal
    at: 0
    safe_if_true: path
