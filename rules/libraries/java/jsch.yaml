# Checked against JSch 0.1.55.
# JSch and SSHJ, which run commands in a shell on another machine.
version: 1
language: java
models:
  - match:
      - ChannelExec.setCommand
      - "{direct.Session,startSession}.exec"
    sink: command

  - match: ChannelSftp.{get,rm,rmdir,mkdir,ls,cd}
    sink: path

  - match: ChannelSftp.put
    at: 1
    shallow: true
    sink: path
