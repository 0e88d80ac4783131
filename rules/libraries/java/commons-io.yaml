# Checked against the source of Commons IO as of August 2026.
# Apache Commons IO.
version: 1
language: java
models:
  - match:
      - FileUtils.{readFileToString,readFileToByteArray,readLines,lineIterator,openInputStream,openOutputStream}
      - FileUtils.{write,writeStringToFile,writeByteArrayToFile,writeLines,touch,forceMkdir,forceMkdirParent}
      - FileUtils.{delete,deleteQuietly,deleteDirectory,cleanDirectory,forceDelete,listFiles,iterateFiles}
      - PathUtils.{delete,deleteFile,deleteDirectory,cleanDirectory,readString,writeString}
      - IOUtils.{resourceToString,resourceToByteArray,resourceToURL}
    sink: path

  - match:
      - FileUtils.{copyFile,copyDirectory,copyFileToDirectory,copyDirectoryToDirectory,copyToDirectory}
      - FileUtils.{moveFile,moveDirectory,moveFileToDirectory,moveDirectoryToDirectory,moveToDirectory}
    at: [0, 1]
    sink: path

  - match: FileUtils.{copyInputStreamToFile,copyToFile,copyURLToFile}
    at: 1
    sink: path

  - match: FileUtils.copyURLToFile
    sink: ssrf

  - match: IOUtils.{toString,toByteArray,copy}
    when:
      0:
        type:
          matches: '\bUR[LI]$'
    sink: ssrf

  # What is read from a file does not hold the input that was in its path.
  - match:
      - FileUtils.{readFileToString,readFileToByteArray,readLines,lineIterator,openInputStream,openOutputStream}
      - FileUtils.{listFiles,iterateFiles,sizeOf}
      - IOUtils.{resourceToString,resourceToByteArray}
    sanitizes: all

  - match: IOUtils.{copy,copyLarge,write}
    when:
      1:
        type:
          matches: '\b(StringWriter|ByteArrayOutputStream)$'
    at: 1
    does: fill

  - match: IOUtils.write
    when:
      1:
        from: PageWriter
    sink: xss

  - match: FilenameUtils.{getName,getBaseName,getExtension}
    sanitizes: path

  # An absolute path stays absolute, so the result still needs a check.
  - match: FilenameUtils.{normalize,normalizeNoEndSeparator}
    at: 0
    does: same
    sanitizes: dot-segments

  # Both paths are made canonical before they are compared.
  - match: FileUtils.directoryContains
    at: 1
    safe_if_true: path
