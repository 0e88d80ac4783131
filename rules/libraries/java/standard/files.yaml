# Checked against the source of JDK 25.
# Files, streams, paths and class-path resources: java.io and java.nio.file. A call that only asks whether a file
# exists belongs to the rule file-probe.
version: 1
language: java
models:
  - match: "*.{read,readFully,readNBytes}"
    does: fill

  - match: InputStream.transferTo
    does: fill

  # Guava has a Files.write too, whose first argument is the content.
  - match: Files.write
    unless:
      receiver:
        mentions: google
    sink: path

  - match:
      - "{FileInputStream,FileOutputStream,FileReader,FileWriter,RandomAccessFile}.new"
      - "{FileChannel,AsynchronousFileChannel}.open"
      - Files.{newInputStream,newOutputStream,newBufferedReader,newBufferedWriter,newByteChannel,newDirectoryStream}
      - Files.{readString,readAllLines,readAllBytes,lines,writeString,list,walk,walkFileTree,find}
      - Files.{delete,deleteIfExists,createFile,createDirectory,createDirectories,setPosixFilePermissions,setOwner}
      - FileHandler.new
    sink: path

  # These also take a stream, which is not a path.
  - match: "{PrintWriter,PrintStream}.new"
    when:
      0:
        - has_known_text: true
        - type:
            matches: '\b(File|String)$'
    sink: path

  - match: Scanner.new
    when:
      0:
        type:
          matches: '\b(File|Path|Paths\.get|Path\.of)$'
    sink: path

  # Either end of a copy may be a stream instead of a path.
  - match: Files.{copy,move,createLink,createSymbolicLink}
    unless:
      0: &stream
        type:
          contains: stream
          ignore_case: true
    at: 0
    sink: path

  - match: Files.{copy,move,createLink,createSymbolicLink}
    unless:
      1: *stream
    at: 1
    sink: path

  - match:
      - "{File,toFile,getParentFile,getCanonicalFile,getAbsoluteFile}.{delete,deleteOnExit,createNewFile,mkdir,mkdirs}"
      - "{File,toFile,getParentFile,getCanonicalFile,getAbsoluteFile}.{list,listFiles,setExecutable,setWritable}"
    at: receiver
    sink: path

  - match: "{File,toFile}.renameTo"
    at: [receiver, 0]
    sink: path

  # With "..", a resource's name reaches the rest of the class path, which holds configuration and classes.
  - match:
      - "*.getResourceAsStream"
      - ClassLoader.getSystemResourceAsStream
      - "{Class,ClassLoader,getClass,getClassLoader,getContextClassLoader}.{getResource,getResources}"
    sink: path

  # What is read from a file does not hold the input that was in its path.
  - match:
      - "{FileInputStream,FileOutputStream,FileReader,FileWriter,RandomAccessFile}.new"
      - "{FileChannel,AsynchronousFileChannel}.open"
      - Files.{newInputStream,newOutputStream,newBufferedReader,newBufferedWriter,newByteChannel}
      - Files.{readString,readAllLines,readAllBytes,lines,size,probeContentType,getLastModifiedTime,readAttributes}
      - "*.getResourceAsStream"
      - "{Class,ClassLoader,getClass,getClassLoader,getContextClassLoader}.{getResource,getResources}"
      - File.lastModified
    sanitizes: all

  - match: Files.{readString,readAllLines,lines,readAllBytes}
    source: local

  # A class loader is the program's own, whatever it was looked up by.
  - match: "*.{getClassLoader,getContextClassLoader}"
    sanitizes: all

  # The listing is reported, so the files in it are not reported again.
  - match:
      - File.{list,listFiles}
      - Files.{list,walk,find,newDirectoryStream}
    sanitizes: all

  - match: File.createTempFile
    at: 2
    sink: path

  # The folder is optional, and comes before the prefix.
  - match: Files.{createTempFile,createTempDirectory}
    when:
      0:
        type:
          matches: '\b(Path|Paths\.get|Path\.of|resolve|toPath)$'
    sink: path

  # A prefix or suffix cannot move a temporary file out of its folder.
  - match:
      - File.createTempFile
      - Files.{createTempFile,createTempDirectory}
    sanitizes: path

  - match: "*.{getCanonicalPath,getCanonicalFile,toRealPath}"
    does: same
    sanitizes: dot-segments

  # With an argument, this is a static method of some other class, such as java.text.Normalizer.
  - match: "*.normalize"
    unless:
      0:
        is: given
    does: same
    sanitizes: dot-segments

  - match:
      - File.{toPath,getPath,getAbsolutePath,getAbsoluteFile,toString}
      - "{Path,Paths,toPath}.**.{toFile,toAbsolutePath,toString}"
    does: same

  - match:
      - "{File,toFile}.getName"
      - "{Path,Paths,toPath}.**.getFileName"
    sanitizes: path

  # The URL of a file has no host to choose.
  - match:
      - File.{toURI,toURL}
      - "{Path,Paths,toPath}.**.toUri"
    sanitizes: [ssrf, redirect]
