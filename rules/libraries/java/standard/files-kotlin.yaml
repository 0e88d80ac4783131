# Kotlin's extensions of File, Path and URL: kotlin.io and kotlin.io.path. The path is their receiver.
version: 1
language: java
models:
  - match: Path.new
    unless:
      1:
        is: given
    at: 0
    does: same

  - match:
      - "{File,Path,Paths,toFile,toPath}.**.{readText,readBytes,readLines,useLines,forEachLine,forEachBlock}"
      - "{File,Path,Paths,toFile,toPath}.**.{inputStream,reader,bufferedReader}"
      - "{File,Path,Paths,toFile,toPath}.**.{writeText,writeBytes,writeLines,appendText,appendBytes,appendLines}"
      - "{File,Path,Paths,toFile,toPath}.**.{outputStream,writer,bufferedWriter,printWriter}"
      - "{File,Path,Paths,toFile,toPath}.**.{deleteRecursively,deleteExisting,walkTopDown,walkBottomUp}"
      - "{File,Path,Paths,toFile,toPath}.**.{listDirectoryEntries,copyRecursively,copyToRecursively,moveTo}"
      - "{File,Path}.{resolve,resolveSibling}.{exists,delete,mkdir,mkdirs,listFiles,createNewFile}"
      - "{File,Path}.copyTo"
    at: receiver
    sink: path

  # A file's contents are not its path. What is then done with them is no use of that path.
  - match:
      - "{File,Path,Paths,toFile,toPath}.**.{readText,readBytes,readLines,inputStream,reader,bufferedReader}"
      - "{File,Path,Paths,toFile,toPath}.**.{outputStream,writer,bufferedWriter,printWriter}"
    sanitizes: all

  - match: "{File,Path}.{readText,readBytes,readLines}"
    source: local

  - match: "{File,Path}.{copyTo,copyRecursively,copyToRecursively,moveTo}"
    at: [0, target]
    sink: path

  # In Java these take the path as an argument.
  - match: "{Path,Paths}.**.{deleteIfExists,createFile,createDirectory,createDirectories,createParentDirectories}"
    unless:
      0:
        is: given
    at: receiver
    sink: path

  - match:
      - File.{nameWithoutExtension,extension}
      - Path.{name,nameWithoutExtension,extension}
    sanitizes: path

  - match: "{URL,toURL}.{readText,readBytes}"
    at: receiver
    sink: ssrf
