# Only the names were checked, against tar 7.5 and tar-fs 3.1.
# tar, tar-stream and tar-fs. Whoever made an archive chose the names of its entries and the targets of its links.
version: 1
language: javascript
models:
  - match: tar.{t,list,Parser.new,Parse.new}
    does: call-handlers

  - match:
      - tar.{t,list,Parser.new,Parse.new}.{onentry,onReadEntry}.$callback0
    type: ArchiveEntry

  # Every streaming reader of archives has this event.
  - match: "*.{on,once}.$callback0"
    when:
      event_name:
        equals: entry
    # These libraries refuse a name that leaves the folder.
    unless:
      receiver:
        from:
          starts_with: [yauzl, node-stream-zip]
    type: ArchiveEntry

  - match: ArchiveEntry.{path,name,fileName,linkpath,linkname}
    source: open

  # tar itself keeps entries inside the folder, unless it is told to preserve their paths.
  - match: tar.{x,extract,c,create}
    at: [cwd, C, file]
    shallow: true
    sink: path

  - match: tar-fs.{extract,pack}
    shallow: true
    sink: path
