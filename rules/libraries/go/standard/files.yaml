# Checked against the standard library of Go 1.26.
# Files, readers and paths: os, io, io/fs, io/ioutil, path and path/filepath. Tests of whether a file exists have a
# milder rule of their own, file-probe.
version: 1
language: go
models:
  - match: "*.Read"
    does: fill

  # What is copied to a file is not in the file's name.
  - match: io.{Copy,CopyN,CopyBuffer}
    when:
      0:
        from:
          contains:
            - Buffer
            - Builder
    does: fill

  - match: io.{ReadFull,ReadAtLeast}
    at: 1
    does: fill

  - match: &open
      - "{os,ioutil}.{Open,OpenFile,Create,ReadFile,WriteFile,ReadDir,Readlink,Truncate}"
      - os.{Remove,RemoveAll,Mkdir,MkdirAll,Chdir,Chmod,Chown,Lchown,Chtimes,DirFS,OpenRoot,OpenInRoot,CopyFS}
      - filepath.{Walk,WalkDir,Glob}
    shallow: true
    sink: path

  - match: os.{Rename,Link,Symlink}
    at: [0, 1]
    shallow: true
    sink: path

  # The pattern of a name may not hold a separator, but the folder is trusted.
  - match: &temporary
      - os.{CreateTemp,MkdirTemp}
      - ioutil.{TempFile,TempDir}
    shallow: true
    sink: path

  - match: *temporary
    sanitizes: path

  # What is read from a file does not hold the input that was in its path.
  - match: *open
    sanitizes: all

  # A file system and a root refuse names that lead out of them.
  - match:
      - os.{Stat,Lstat}
      - fs.{ReadFile,ReadDir,Stat,Sub,Glob}
      - "{fs.FS,fs.Sub,embed.FS,os.DirFS,os.Root,os.OpenRoot}.{Open,OpenFile,Create,ReadFile,ReadDir,Stat}"
      - mime.TypeByExtension
    sanitizes: all

  - match: "{filepath,path}.{Clean,Abs,EvalSymlinks,Join}"
    sanitizes: dot-segments

  - match: "{filepath,path}.{Base,Ext}"
    sanitizes: path

  - match:
      - filepath.IsLocal
      - fs.ValidPath
    at: 0
    safe_if_true: path

  - match: filepath.Localize
    sanitizes: path
