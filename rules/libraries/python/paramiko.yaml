# Checked against Paramiko 2.12.
# Paramiko, an SSH client. The other machine gives a command to a shell.
version: 1
language: python
models:
  - match: "*.exec_command"
    at: [0, command]
    sink: command

  - match: "*.exec_command"
    sanitizes: all

  - match: paramiko.**.{open_sftp,SFTPClient,from_transport}.{get,put}
    at: [0, 1, localpath, remotepath]
    shallow: true
    sink: path
