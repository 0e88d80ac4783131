# Checked against Python 3.11.
# zipfile. Whoever made an archive chose the names of its entries. extract and extractall make those names harmless.
version: 1
language: python
models:
  - match: zipfile.{ZipFile,PyZipFile}
    unless:
      0 file:
        from: FileObject
    at: [0, file]
    shallow: true
    sink: path

  - match:
      - zipfile.**.namelist
      - zipfile.**.{infolist,filelist,getinfo,ZipInfo}.{filename,orig_filename}
    source: open

  - match: zipfile.ZipFile.{write,extractall}
    at: [0, filename, path]
    shallow: true
    sink: path

  - match: zipfile.ZipFile.extract
    at: [1, path]
    shallow: true
    sink: path

  # The result is the path that was written, which lies in the target folder.
  - match: zipfile.ZipFile.extract
    sanitizes: path
