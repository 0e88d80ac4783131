# Checked against Guava 31.1.
# Guava. Its class Files has the name of the JDK's, and takes the file after the content.
version: 1
language: java
models:
  - match:
      - Files.{asByteSource,asCharSource,asByteSink,asCharSink,toByteArray,newReader,newWriter,touch,createParentDirs}
      - MoreFiles.{asByteSource,asCharSource,asByteSink,asCharSink,deleteRecursively,deleteDirectoryContents}
      - Resources.getResource
    sink: path

  - match: common.io.Files.{write,append}
    at: 1
    sink: path

  # What is read from a file does not hold the input that was in its path.
  - match:
      - "{Files,MoreFiles}.{asByteSource,asCharSource,toByteArray,newReader}"
      - Resources.getResource
    sanitizes: all

  - match: Files.{getNameWithoutExtension,getFileExtension}
    sanitizes: path

  - match: "{htmlEscaper,xmlAttributeEscaper}.escape"
    sanitizes: xss

  - match: "{urlFormParameterEscaper,urlPathSegmentEscaper}.escape"
    sanitizes: [xss, header, redirect, ssrf]

  - match:
      - Hashing.**.{hashString,hashBytes,hashUnencodedChars,hash}
      - "{Ints,Longs,Doubles}.tryParse"
    sanitizes: all

  - match:
      - Preconditions.checkNotNull
      - Strings.{nullToEmpty,emptyToNull}
    at: 0
    does: same
