version: 1
rules:
  - id: file-probe
    formerly: path-traversal
    sink: path
    input: remote
    title: Input asks whether any file exists
    cwe: 22
    severity: medium
    precision: medium
    message: With ".." or an absolute path, input can learn which files this machine has.
    fix: Keep only the file's name, or make the path canonical and check that it starts with the intended folder.
    language: [go, java, javascript, kotlin, php, python, ruby]
    calls:
      - match:
          - os.path.{exists,lexists,isfile,isdir,getsize,getmtime}
          - os.{stat,lstat,access,Stat,Lstat}
          - File.{exist?,file?,directory?,readable?,size,mtime,stat}
        at: [0, path, filename]
        shallow: true
      - match: pathlib.**.{exists,is_file,is_dir,stat}
        at: receiver
        shallow: true
      - match: "{fs,fs-extra,graceful-fs,fs-promise}.**.{stat,lstat,statfs,access,exists,readlink}{,Sync,Async}"
        shallow: true
      - match: File.exists
        at: receiver
      - match:
          - Files.{exists,notExists}
          - "{FileSystem,fileSystem}.{exists,existsBlocking,props,propsBlocking}"
      - match:
          - "{File,Filesystem}.{exists,missing,isFile,isDirectory}"
          - "{File,Filesystem}.{size,lastModified,mimeType}"
        shallow: true
    sample_frame: "<<java>> class Notes { void find(@RequestParam String name) {\n<<code>>\n} }"
    must_match: new File("/srv/notes", name).exists();
    must_not_match: new File("/srv/notes", new File(name).getName()).exists();
