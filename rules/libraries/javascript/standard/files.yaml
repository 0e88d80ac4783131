# Checked against Node.js 20.
# Node's fs and path modules. fs-extra, graceful-fs and fs-promise have the same functions.
version: 1
language: javascript
models:
  # What is read from a file does not hold the input that was in its path. Bluebird's promisifyAll adds "Async".
  - match:
      - "{fs,fs-extra,graceful-fs,fs-promise}.**.{readFile,writeFile,appendFile,open,truncate}{,Sync,Async}"
      - "{fs,fs-extra,graceful-fs,fs-promise}.**.{unlink,rm,rmdir,mkdir,mkdtemp,readdir,opendir}{,Sync,Async}"
      - "{fs,fs-extra,graceful-fs,fs-promise}.**.{chmod,lchmod,chown,lchown,utimes,lutimes,glob}{,Sync}"
      - "{fs,fs-extra,graceful-fs,fs-promise}.**.{createReadStream,createWriteStream,openAsBlob,watch,watchFile}"
    at: 0
    shallow: true
    sink: path
    sanitizes: all

  # These only ask about a file, which the rule file-probe reports.
  - match: "{fs,fs-extra,graceful-fs,fs-promise}.**.{stat,lstat,statfs,access,exists,readlink}{,Sync,Async}"
    sanitizes: all

  # These take two paths. A link's target counts too, since whatever is written to the link lands there.
  - match: "{fs,fs-extra,graceful-fs,fs-promise}.**.{rename,copyFile,cp,link,symlink}{,Sync,Async}"
    at: [0, 1]
    shallow: true
    sink: path
    sanitizes: all

  - match:
      - path.{resolve,normalize,join}
      - path.{posix,win32}.{resolve,normalize,join}
      - "{fs,fs-extra,graceful-fs}.**.realpath*"
    sanitizes: dot-segments

  - match:
      - path.{basename,extname}
      - path.{posix,win32}.{basename,extname}
    sanitizes: [path, include]

  - match: path.parse.{base,name,ext}
    property: true
    sanitizes: [path, include]
