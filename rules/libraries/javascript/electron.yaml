# Checked against electron 41.7.
# Electron.
version: 1
language: javascript
models:
  # A message from the application's own page, which outsiders control only if they get a script into it.
  - match: electron.**.ipcMain.{on,once,handle,handleOnce}.{$callback1,$callback2,$callback3}
    source: open
    harmless_for: [ssrf, nosql, regex, polynomial-pattern]

  # Any site can open a link with the application's scheme.
  - match: electron.**.app.on.$callback1
    when:
      event_name:
        equals: open-url
    source: remote

  - match: electron.**.protocol.{handle,register*Protocol,intercept*Protocol}.$callback0
    type: Request

  - match: "*.executeJavaScript"
    shallow: true
    sink: code

  # The system opens a file with its program, and runs one that is executable.
  - match: electron.**.shell.{openPath,trashItem}
    shallow: true
    sink: path

  - match:
      - electron.**.shell.openExternal
      - electron.**.loadURL
    shallow: true
    sink: redirect
