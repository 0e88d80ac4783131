# Checked against the API reference of .NET 10.
# Files, streams and paths: System.IO.
version: 1
language: csharp
models:
  - match: "*.{Read,ReadAsync,ReadExactly,ReadExactlyAsync,Receive,ReceiveAsync,CopyTo,CopyToAsync,Serialize}"
    unless:
      receiver:
        type: FileInfo
    does: fill

  - match:
      - File.{ReadAllText,ReadAllLines,ReadAllBytes,ReadLines}{,Async}
      - File.{WriteAllText,WriteAllLines,WriteAllBytes,AppendAllText,AppendAllLines,AppendAllBytes}{,Async}
      - File.{Open,OpenRead,OpenWrite,OpenText,OpenHandle,Create,CreateText,AppendText,Delete}
      - File.{SetAttributes,SetUnixFileMode}
      - Directory.{CreateDirectory,Delete,GetFiles,GetDirectories,GetFileSystemEntries}
      - Directory.{EnumerateFiles,EnumerateDirectories,EnumerateFileSystemEntries}
      - FileStream.new
      - MemoryMappedFile.CreateFromFile
    at: [0, path]
    shallow: true
    sink: path

  - match:
      - File.{Copy,Move,Replace,CreateSymbolicLink}
      - Directory.{Move,CreateSymbolicLink}
    at: [0, 1, sourceFileName, destFileName, destinationFileName, sourceDirName, destDirName, path, pathToTarget]
    shallow: true
    sink: path

  - match:
      - FileInfo.{Open,OpenRead,OpenWrite,OpenText,Create,CreateText,AppendText,Delete}
      - DirectoryInfo.{Create,Delete,GetFiles,GetDirectories,EnumerateFiles,EnumerateDirectories}
    at: receiver
    shallow: true
    sink: path

  - match: "{FileInfo,DirectoryInfo}.{CopyTo,MoveTo}"
    at: [receiver, 0, destFileName, destDirName]
    shallow: true
    sink: path

  # A reader or a writer takes a path or a stream. A value from a library is a stream, unless it is known to be text.
  - match: "{StreamReader,StreamWriter}.new"
    unless:
      0: &stream
        is:
          - library
          - object
    at: [0, path]
    shallow: true
    sink: path

  - match: "{StreamReader,StreamWriter}.new"
    when:
      0: &text
        type:
          matches: '(^|\.)([sS]tring|Path\.\w+|FullName|FileName|MapPath)$'
    shallow: true
    sink: path

  # What is read from a file does not hold the input that was in its path. A listing is reported once, and not again for
  # each file in it.
  - match:
      - File.{ReadAllText,ReadAllLines,ReadAllBytes,ReadLines}{,Async}
      - "{File,FileInfo}.{Open,OpenRead,OpenWrite,OpenText,Create,CreateText,AppendText}"
      - "{Directory,DirectoryInfo}.{GetFiles,GetDirectories,EnumerateFiles,EnumerateDirectories}"
      - Directory.{GetFileSystemEntries,EnumerateFileSystemEntries}
      - FileStream.new
    sanitizes: all

  - match:
      - File.{ReadAllText,ReadAllLines,ReadAllBytes,ReadLines}{,Async}
      - File.OpenText
    source: local

  - match: StreamReader.new
    unless:
      0: *stream
    source: local

  - match: StreamReader.new
    when:
      0: *text
    source: local

  - match: Path.GetFullPath
    at: 0
    does: same
    sanitizes: dot-segments

  - match: Path.{GetFileName,GetFileNameWithoutExtension,GetExtension}
    sanitizes: path

  - match: "{FileInfo,DirectoryInfo,FileSystemInfo}.{Name,Extension}"
    property: true
    sanitizes: path

  - match: Path.GetFileName
    at: 0
    decides: path
