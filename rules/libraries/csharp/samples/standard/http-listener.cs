using System.Net;

class HttpListenerSample
{
    void Serve(HttpListenerRequest request, HttpListenerResponse response)
    {
        File.OpenRead("/srv" + request.RawUrl); // finding: path-traversal
        File.OpenRead("/srv/" + Path.GetFileName(request.RawUrl));
        response.Redirect(request.QueryString["to"]); // finding: open-redirect
    }
}
