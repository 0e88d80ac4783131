# Checked against Python 3.11.
# Files and paths: open, io, os, glob, shutil, tempfile and the modules for compressed files. Tests of whether a file
# exists have a milder rule of their own, file-probe.
version: 1
language: python
models:
  # Many functions take either a path or an open file. The name FileObject marks the latter, which is never a path.
  - match:
      - io.{BytesIO,StringIO,TextIOWrapper,BufferedReader}
      - FileObject.{get,getlist,values,stream,file,open,__enter__}
    type: FileObject

  - match:
      - open
      - "{builtins,io,codecs,os,dbm}.open"
      - io.FileIO
      - fileinput.{input,FileInput}
      - linecache.{getline,getlines}
      - os.{remove,unlink,rmdir,removedirs,mkdir,makedirs,mkfifo,truncate}
      - os.{listdir,scandir,walk,readlink,chdir,chmod,chown,lchown,utime}
      - glob.{glob,iglob}
      - shutil.{rmtree,chown}
    at: [0, file, filename, files, path, name, top, pathname]
    shallow: true
    sink: path

  - match:
      - "{gzip,bz2,lzma}.open"
      - gzip.GzipFile
      - bz2.BZ2File
      - lzma.LZMAFile
    unless:
      0 filename:
        from: FileObject
    at: [0, filename]
    shallow: true
    sink: path

  - match:
      - os.{rename,renames,replace,link,symlink}
      - shutil.{copy,copy2,copyfile,copytree,copymode,copystat,move}
    at: [0, 1, src, dst, old, new]
    shallow: true
    sink: path

  - match: shutil.make_archive
    at: [0, 2, 3, base_name, root_dir, base_dir]
    shallow: true
    sink: path

  - match: shutil.unpack_archive
    at: [0, 1, filename, extract_dir]
    shallow: true
    sink: path

  # The prefix is joined to the folder as it is. A suffix follows a name that does not exist yet, so it leads nowhere.
  - match: &temporary tempfile.{mkstemp,mkdtemp,NamedTemporaryFile,TemporaryDirectory}
    at: [prefix, dir]
    shallow: true
    sink: path

  - match: tempfile.{mkstemp,mkdtemp,TemporaryDirectory}
    at: [1, 2]
    shallow: true
    sink: path

  - match: *temporary
    sanitizes: path

  # What is read from a file or a folder does not hold the input that was in its path.
  - match:
      - open
      - "{builtins,io,codecs,os}.open"
      - os.{listdir,scandir,walk,stat,lstat,access}
      - os.path.{exists,lexists,isfile,isdir,islink,getsize,getmtime,getctime}
      - glob.{glob,iglob}
      - mimetypes.{guess_type,guess_extension}
    sanitizes: all

  - match:
      - os.fspath
      - os.path.expanduser
    at: [0, path]
    does: same

  - match: os.path.{realpath,abspath,normpath}
    at: [0, path, filename]
    does: same
    sanitizes: dot-segments

  - match: "{os.path,posixpath,ntpath}.basename"
    sanitizes: [path, include]
