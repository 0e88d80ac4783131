# Checked against Zip4j 2.11.
# Zip4j. Its own methods of extraction refuse an entry that would leave the folder, but a program that joins an
# entry's name to a path has no such check.
version: 1
language: java
models:
  - match: "{FileHeader,LocalFileHeader,AbstractFileHeader,getNextEntry}.getFileName"
    source: open

  - match: ZipFile.{extractAll,addFile,addFolder}
    sink: path

  - match: ZipFile.extractFile
    at: 1
    sink: path
