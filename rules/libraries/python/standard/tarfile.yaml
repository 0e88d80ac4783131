# Checked against Python 3.11.
# tarfile. Whoever made an archive chose the names of its members and the targets of its links.
version: 1
language: python
models:
  - match: &open
      - tarfile.{open,TarFile}
      - tarfile.TarFile.open
    unless:
      0 name:
        from: FileObject
    at: [0, name]
    shallow: true
    sink: path

  - match: *open
    type: TarArchive

  - match:
      - "{TarArchive,tarfile.TarFile}.{getmembers,getmember,getnames,next,[]}"
      - tarfile.TarInfo.{name,path,linkname,linkpath}
    source: open

  # A check on a member's name is a check on the member.
  - match: "{tarfile,TarArchive}.**.{name,path}"
    decides: path

  # The filters "data" and "tar" refuse to write outside the folder, also through a link.
  - match: "{TarArchive,tarfile.TarFile}.extract"
    unless:
      filter: &filtered
        - one_of:
            - data
            - tar
        - from:
            ends_with:
              - data_filter
              - tar_filter
        - is: function
    at: [0, member]
    sink: path

  # A list of members has usually been checked by the code that chose them.
  - match: "{TarArchive,tarfile.TarFile}.extractall"
    unless:
      filter: *filtered
      1 members:
        is: given
    at: receiver
    sink: path

  - match: "{TarArchive,tarfile.TarFile}.{extractall,add}"
    at: [0, path, name]
    shallow: true
    sink: path

  - match: "{TarArchive,tarfile.TarFile}.extract"
    at: [1, path]
    shallow: true
    sink: path
