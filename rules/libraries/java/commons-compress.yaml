# Checked against the source of Commons Compress as of August 2026.
# Apache Commons Compress, and the archives of Ant, from which it came. Whoever made an archive chose the names of its
# entries, and a name may hold "..".
version: 1
language: java
models:
  - match:
      - "{*ArchiveInputStream,SevenZFile,TarInputStream}.{getNextEntry,getNextTarEntry,getNextZipEntry}"
      - "{ZipFile,TarFile,SevenZFile}.{getEntries,getEntriesInPhysicalOrder}.nextElement"
    type: ArchiveEntry

  - match: "{*ArchiveEntry,TarEntry}.{getName,getLinkName}"
    source: open

  # This throws if the entry would leave the folder.
  - match: "*ArchiveEntry.resolveIn"
    sanitizes: path

  - match: "{TarFile,SevenZFile}.new"
    sink: path
