using RabbitMQ.Client.Events;

class RabbitMqSample
{
    void Receive(object sender, BasicDeliverEventArgs delivery)
    {
        File.Delete("/srv/" + Encoding.UTF8.GetString(delivery.Body.ToArray())); // finding: path-traversal medium
        File.Delete("/srv/" + delivery.DeliveryTag);
    }
}
