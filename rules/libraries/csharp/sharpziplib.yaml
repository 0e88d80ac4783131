# Checked against SharpZipLib 1.4.
# SharpZipLib. Whoever made an archive chose the names of its entries, and a name may hold "..". The entries of tar
# files have the names of those in System.Formats.Tar, and are in standard/archives.yaml.
version: 1
language: csharp
models:
  - match: ZipEntry.Name
    source: open

  - match: FastZip.{ExtractZip,CreateZip}
    at: [1, targetDirectory, sourceDirectory]
    shallow: true
    sink: path

  - match: "{TarArchive,CreateInputTarArchive}.ExtractContents"
    at: [0, destinationDirectory]
    sink: path
