# Checked against Ruby 3.1.
# Files and paths: File, IO, Dir, FileUtils, Tempfile and CSV. Tests of whether a file exists have a milder rule of
# their own, file-probe.
version: 1
language: ruby
models:
  - match: &open
      - "{File,IO}.{read,readlines,binread,write,binwrite,foreach,sysopen}"
      - File.{open,new,delete,unlink,truncate,readlink}
      - Dir.{glob,[],entries,children,each_child,foreach,open,mkdir,rmdir,delete,chdir}
      - CSV.{open,read,foreach,table}
    shallow: true
    sink: path

  - match:
      - File.{rename,link,symlink}
      - IO.copy_stream
    when:
      # Input that is not joined to other text may be an open file.
      0 1:
        - has_known_text: true
        - from:
            ends_with: .join
    at: [0, 1]
    shallow: true
    sink: path

  # Each of these takes a path or an array of paths.
  - match:
      - FileUtils.{rm,rm_f,rm_r,rm_rf,rmtree,remove,remove_dir,remove_entry,remove_entry_secure,remove_file,rmdir}
      - FileUtils.{mkdir,mkdir_p,mkpath,makedirs,touch,cd}
    sink: path

  - match: FileUtils.{cp,cp_r,copy,copy_file,copy_entry,mv,move,ln,ln_s,ln_sf,install}
    at: [0, 1]
    sink: path

  - match: "{File,FileUtils}.{chmod,chmod_R}"
    at: 1
    sink: path

  # What is read from a file does not hold the input that was in its path.
  - match: *open
    sanitizes: all

  - match: File.{exist?,file?,directory?,readable?,size,mtime,stat}
    sanitizes: all

  # Separators are removed from the name of a temporary file. The second argument is its folder.
  - match:
      - Tempfile.{new,open,create}
      - Dir.mktmpdir
    at: 1
    shallow: true
    sink: path
    sanitizes: path

  - match: File.{expand_path,absolute_path,realpath}
    sanitizes: dot-segments

  - match: File.{basename,extname}
    sanitizes: [path, include]
