# Checked against the PHP manual and PHP 8.2.
# Files and paths.
version: 1
language: php
models:
  - match:
      - "{file_exists,is_file,is_dir,is_link,is_readable,is_writable,is_uploaded_file}"
      - "{filesize,filemtime,mime_content_type,finfo_file,md5_file,sha1_file,hash_file}"
    sanitizes: all

  # What is read from a file does not hold the input that was in its path.
  - match: &also-urls
      - "{fopen,file,file_get_contents,readfile,copy,getimagesize,simplexml_load_file}"
      - imagecreatefrom{png,jpeg,gif,webp,avif,bmp}
    unless:
      0: &url
        matches: ^(https?|ftps?)://
    at: [0, filename, from]
    sink: path
    sanitizes: all

  - match: *also-urls
    when:
      0: *url
    sink: ssrf
    sanitizes: all

  - match: *also-urls
    when:
      0: *url
    source: open

  # The body of the request, read as a file.
  - match:
      - file_get_contents
      - fopen
    when:
      0:
        equals: php://input
    source: remote

  - match:
      - "{file_put_contents,unlink,rmdir,mkdir,rename,touch,chmod,chown,chgrp,link,symlink,readlink,tempnam}"
      - "{opendir,scandir,dir,glob,highlight_file,show_source,php_strip_whitespace,parse_ini_file}"
      - "{gzopen,gzfile,readgzfile,bzopen}"
      - "{SplFileObject,DirectoryIterator,FilesystemIterator,RecursiveDirectoryIterator,GlobIterator}.new"
    at: [0, filename, directory, from, target, path, pattern]
    sink: path
    sanitizes: all

  - match:
      - "{move_uploaded_file,copy,rename,link,symlink}"
      - "{imagepng,imagejpeg,imagegif,imagewebp}"
    at: [1, to, link, file]
    sink: path

  - match: realpath
    at: 0
    does: same
    sanitizes: dot-segments

  - match: basename
    sanitizes: [path, include]

  - match: pathinfo
    when:
      1:
        mentions: [PATHINFO_BASENAME, PATHINFO_FILENAME, PATHINFO_EXTENSION]
    sanitizes: [path, include]

  - match: pathinfo.[]
    when:
      0:
        one_of: [basename, filename, extension]
    sanitizes: [path, include]
