# Files, archives and paths: open, os, shutil and pathlib.
version: 1
language: python
models:
  # What is read from a file does not hold the input that was in its path.
  - match:
      - open
      - os.{listdir,stat}
      - "*.{read_text,read_bytes}"
    sanitizes: all

  # With a second argument that is not known, the result is more than the first one.
  - match:
      - pathlib.Path
      - os.fspath
    unless:
      1:
        starts_unknown: true
    at: 0
    does: same

  - match:
      - open
      - "{io,codecs,os,tarfile,gzip}.open"
      - os.{remove,unlink,rmdir,mkdir,makedirs,listdir,scandir,walk,chmod,rename,replace}
      - os.path.{exists,isfile,getsize}
      - shutil.{rmtree,copy*,move}
      - zipfile.ZipFile
    at: [0, file]
    shallow: true
    sink: path

  - match:
      - os.{rename,replace}
      - shutil.{copy,copy2,copyfile,copytree,move}
    at: 1
    shallow: true
    sink: path

  - match:
      - pathlib.**.{open,read_text,read_bytes,write_text,write_bytes,unlink}
      - pathlib.**.{exists,is_file,iterdir,mkdir,rmdir,touch}
    at: receiver
    sink: path

  - match: os.path.{realpath,abspath,normpath}
    at: 0
    does: same
    sanitizes: dot-segments

  - match: pathlib.**.resolve
    does: same
    sanitizes: dot-segments

  - match: os.path.basename
    sanitizes: path
