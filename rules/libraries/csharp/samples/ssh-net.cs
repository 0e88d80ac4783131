using Renci.SshNet;

class SshNetSample
{
    void Run([FromQuery] string name, [FromBody] Stream body, SshClient shell, SftpClient files)
    {
        shell.RunCommand("ls " + name); // finding: command-injection
        files.UploadFile(body, "/srv/" + name); // finding: path-traversal
        files.UploadFile(body, "/srv/upload");
    }
}
