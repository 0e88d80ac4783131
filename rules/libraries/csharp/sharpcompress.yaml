# Checked against the source of SharpCompress as of August 2026.
# SharpCompress. Whoever made an archive chose the names of its entries, and a name may hold "..". WriteToDirectory
# refuses such an entry, but WriteToFile takes any path.
version: 1
language: csharp
models:
  - match: "{IArchiveEntry,IEntry,*ArchiveEntry,Entry,Entries,Entries.Where}.Key"
    when: &sharpcompress
      file_imports:
        starts_with: SharpCompress
    source: open

  - match: "*.{WriteToFile,WriteEntryToFile,WriteToDirectory,WriteEntryToDirectory,WriteAllToDirectory}"
    when: *sharpcompress
    at: [0, destinationFileName, destinationDirectory]
    shallow: true
    sink: path
