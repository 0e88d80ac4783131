# Checked against the API reference of .NET 10.
# ZIP and tar archives: System.IO.Compression and System.Formats.Tar. Whoever made an archive chose the names of its
# entries, and a name may hold "..". ExtractToDirectory refuses such an entry.
version: 1
language: csharp
models:
  - match:
      - ZipArchiveEntry.FullName
      - "{ZipArchive,ZipFile.Open,ZipFile.OpenRead}.Entries.**.FullName"
      - "{TarEntry,GetNextEntry,GetNextEntryAsync}.{Name,LinkName}"
    source: open

  # This is only the last part of the entry's name.
  - match:
      - ZipArchiveEntry.Name
      - "{ZipArchive,ZipFile.Open,ZipFile.OpenRead}.Entries.**.Name"
    source: open
    sanitizes: path

  - match:
      - ZipFile.{Open,OpenRead}
      - "*.{ExtractToFile,ExtractToFileAsync,CreateEntryFromFile}"
      - "{ZipArchive,OpenRead}.ExtractToDirectory"
    at: [0, archiveFileName, destinationFileName, sourceFileName, destinationDirectoryName]
    shallow: true
    sink: path

  # The first argument may be a stream.
  - match: "{ZipFile,TarFile}.{ExtractToDirectory,ExtractToDirectoryAsync}"
    at: [1, destinationDirectoryName]
    shallow: true
    sink: path

  - match: "{ZipFile,TarFile}.{CreateFromDirectory,CreateFromDirectoryAsync}"
    at: [0, 1, sourceDirectoryName, destinationArchiveFileName]
    shallow: true
    sink: path

  - match: ZipFile.{Open,OpenRead}
    sanitizes: all
