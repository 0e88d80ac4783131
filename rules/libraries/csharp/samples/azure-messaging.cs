using Azure.Messaging.ServiceBus;

class AzureMessagingSample
{
    void Receive(ProcessMessageEventArgs received)
    {
        File.Delete("/srv/" + received.Message.Body); // finding: path-traversal medium
        File.Delete("/srv/" + received.Message.SequenceNumber);
    }
}
