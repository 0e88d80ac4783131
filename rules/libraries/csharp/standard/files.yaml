# Files, streams and paths: System.IO.
version: 1
language: csharp
models:
  - match: "*.{Read,ReadAsync,Receive,CopyTo,CopyToAsync,Serialize}"
    does: fill

  - match: File.{ReadAll*,ReadLines*,OpenText}
    source: local

  # A reader that is given a path, and not a stream, reads a file.
  - match: StreamReader.new
    unless:
      0:
        is:
          - library
          - object
    source: local

  - match:
      - File.{ReadAll*,ReadLines*,WriteAll*,AppendAll*,Open*,Create*,Delete,Copy,Move}
      - Directory.{CreateDirectory,Delete,Move,GetFiles,GetDirectories,Enumerate*}
      - FileStream.new
      - ZipFile.{Open*,ExtractToDirectory}
      - "*.ExtractToFile"
    shallow: true
    sink: path

  - match: File.{Copy,Move}
    at: 1
    shallow: true
    sink: path

  - match: "{StreamReader,StreamWriter}.new"
    unless:
      0:
        type:
          contains:
            - Stream
            - Body
            - Open
    shallow: true
    sink: path

  - match: Path.GetFullPath
    at: 0
    does: same
    sanitizes: dot-segments

  - match: Path.{GetFileName,GetFileNameWithoutExtension,GetExtension}
    sanitizes: path

  - match: Path.GetFileName
    at: 0
    decides: path

  # What is read from a file does not hold the input that was in its path.
  - match:
      - File.{ReadAll*,ReadLines*,Open*}
      - FileStream.new
    unless:
      receiver:
        type:
          ends_with: Request
    sanitizes: all
