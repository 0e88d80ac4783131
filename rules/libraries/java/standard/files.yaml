# Files, streams and paths: java.io and java.nio.file.
version: 1
language: java
models:
  - match: "*.{read,readFully}"
    does: fill

  - match: Files.{readString,readAllLines,lines,readAllBytes}
    source: local

  - match:
      - "{FileInputStream,FileOutputStream,FileReader,FileWriter,RandomAccessFile,ZipFile}.new"
      - Files.{newInputStream,newOutputStream,newBufferedReader,newBufferedWriter,read*,lines,write,writeString}
      - Files.{delete,deleteIfExists,createFile,createDirector*,list,walk,exists}
      - "*.{getResourceAsStream,transferTo}"
    sink: path

  # The source of a copy may be a stream instead of a path.
  - match: Files.{copy,move}
    unless:
      0:
        type:
          contains:
            - stream
            - Stream
    at: 0
    sink: path

  - match: Files.{copy,move}
    at: 1
    sink: path

  - match: File.{exists,delete,createNewFile,mkdir,mkdirs,list,listFiles,renameTo}
    at: receiver
    sink: path

  - match: "*.{getCanonicalPath,getCanonicalFile,toRealPath,normalize}"
    does: same
    sanitizes: dot-segments

  - match:
      - File.{toPath,getPath,getAbsolutePath,toString}
      - "{Path,Paths}.**.{toFile,toAbsolutePath,toString}"
    does: same

  - match:
      - File.getName
      - "{Path,Paths}.**.getFileName"
    sanitizes: path
