# Only the names were checked, against Ruby 3.1.
# Pathname. Rails.root is one.
version: 1
language: ruby
models:
  - match: &open "{Pathname,Rails.root,Rails.public_path}.**.{read,binread,readlines,each_line,write,binwrite,open}"
    at: receiver
    sink: path

  - match: "{Pathname,Rails.root,Rails.public_path}.**.{unlink,rmtree,rmdir,mkpath,mkdir,children,entries}"
    at: receiver
    sink: path

  # What is read from a file does not hold the input that was in its path.
  - match: *open
    sanitizes: all

  - match: "*.{cleanpath,realpath,expand_path}"
    sanitizes: dot-segments

  - match: "*.{basename,extname}"
    sanitizes: [path, include]
