using System.Net;
using System.Net.Sockets;

class NetSample
{
    void Fetch([FromQuery] string address, WebClient client)
    {
        WebRequest.Create(address); // finding: ssrf
        client.DownloadString(new Uri(new Uri("https://api.example.com"), address)); // finding: ssrf
        var reply = client.DownloadString("https://api.example.com/" + Uri.EscapeDataString(address));
        File.Delete("/srv/" + reply); // finding: path-traversal medium
        Type.GetType(reply); // finding: unsafe-reflection low
    }

    void ReadGreeting()
    {
        var mail = new TcpClient("mail.example.com", 25);
        File.Delete(new StreamReader(mail.GetStream()).ReadLine()); // finding: path-traversal medium
    }

    void Serve(TcpListener listener)
    {
        var reader = new StreamReader(listener.AcceptTcpClient().GetStream());
        File.Delete(reader.ReadLine()); // finding: path-traversal
    }

    void Convert([FromQuery] string address)
    {
        new HtmlString(HttpUtility.UrlEncode(address));
        new HtmlString(HttpUtility.UrlPathEncode(address)); // finding: xss
        new HtmlString(IPAddress.Parse(address).ToString());
        new TcpClient().Connect(IPAddress.Parse(address), 25); // finding: ssrf
    }

    void Upload([FromQuery] string name, WebClient client)
    {
        client.UploadFile("https://api.example.com", "PUT", name); // finding: path-traversal
    }
}
