# Checked against the standard library of Kotlin 2.3.
# Kotlin's extensions of File, Path and URL: kotlin.io and kotlin.io.path. The path is their receiver. This file must
# sort after standard/files.yaml, whose sanitizers would drop the types that are given here.
version: 1
language: java
models:
  # Kotlin code seldom declares the type of a variable, so these results must bring theirs.
  - match:
      - "*.{toFile,getCanonicalFile,getAbsoluteFile,getParentFile}"
      - File.{resolve,resolveSibling,normalize,relativeTo,createTempFile}
    type: File

  - match:
      - Paths.get
      - Files.{createTempFile,createTempDirectory}
      - "*.{toPath,toRealPath,toAbsolutePath}"
      - Path.{of,resolve,resolveSibling,div,normalize,getParent}
    type: Path

  - match: Path.new
    at: all
    guard: appends-paths

  # The operator / resolves one path against another.
  - match: Path.div
    guard: resolves-paths

  # Only files and paths have these.
  - match:
      - "*.{writeText,writeLines,appendText,appendBytes,appendLines,deleteRecursively,deleteExisting}"
      - "*.{walkTopDown,walkBottomUp,listDirectoryEntries,copyRecursively,copyToRecursively,createParentDirectories}"
    at: receiver
    sink: path

  # Streams, readers and byte arrays have some of these too, so the receiver must be known to be a path.
  - match: &opens
      - "*.{readText,readBytes,readLines,useLines,forEachLine,forEachBlock,inputStream,reader,bufferedReader}"
      - "*.{writeBytes,outputStream,writer,bufferedWriter,printWriter}"
    when: &is-path
      receiver:
        from:
          matches: (^|\.)(File|Path)$
    at: receiver
    sink: path

  # What is read from a file does not hold the input that was in its path.
  - match: *opens
    when: *is-path
    sanitizes: all

  - match: "*.{readText,readBytes,readLines}"
    when: *is-path
    source: local

  # In Java, these take the path as an argument.
  - match: "*.{deleteIfExists,createFile,createDirectory,createDirectories}"
    when: *is-path
    unless:
      0:
        is: given
    at: receiver
    sink: path

  - match: "*.{copyTo,moveTo}"
    when: *is-path
    at: [receiver, 0, target]
    sink: path

  - match: "*.{name,nameWithoutExtension,extension}"
    when: *is-path
    sanitizes: path

  - match: "{URL,toURL}.{readText,readBytes}"
    at: receiver
    sink: ssrf
