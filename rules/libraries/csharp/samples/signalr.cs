using Microsoft.AspNetCore.SignalR;

class SignalRSample : Hub
{
    public void Delete(string name, IFolders folders)
    {
        File.Delete("/srv/" + name); // finding: path-traversal
        File.Delete(folders.Draft);
    }

    void Listen(HubConnection connection)
    {
        connection.On<string>("removed", name => File.Delete("/srv/" + name)); // finding: path-traversal medium
    }
}
