using System.ServiceModel;

[ServiceContract]
interface INoteOperations
{
    [OperationContract]
    void Delete(string name, int revision);
}

class WcfSample : INoteOperations
{
    public void Delete(string name, int revision)
    {
        File.Delete(name); // finding: path-traversal
        File.Delete("/srv/" + revision);
        new EndpointAddress(name); // finding: ssrf
    }
}
