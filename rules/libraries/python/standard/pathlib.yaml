# Checked against Python 3.11.
# pathlib. A path is often built from a setting of unknown type, so methods that only paths have match on any receiver.
version: 1
language: python
models:
  - match: pathlib.{Path,PurePath,PosixPath,PurePosixPath}
    unless:
      1+:
        is: given
    at: 0
    does: same

  - match:
      - "*.{read_text,read_bytes,write_text,write_bytes,unlink,rmdir,iterdir,rglob,symlink_to,hardlink_to}"
      - pathlib.**.{open,mkdir,touch,chmod,glob,walk,rename}
    at: receiver
    shallow: true
    sink: path

  - match:
      - pathlib.**.{rename,glob,rglob}
      - "*.{symlink_to,hardlink_to}"
    at: [0, target, pattern]
    shallow: true
    sink: path

  # What is read from a file or a folder does not hold the input that was in its path.
  - match:
      - "*.{read_text,read_bytes,iterdir,rglob,is_file,is_dir}"
      - pathlib.**.{open,glob,stat,exists}
    sanitizes: all

  - match: pathlib.**.resolve
    at: receiver
    does: same
    sanitizes: dot-segments

  - match: pathlib.**.{name,stem,suffix}
    property: true
    sanitizes: [path, include]
