using Confluent.Kafka;

class KafkaSample
{
    void Receive(IConsumer<string, string> consumer)
    {
        var result = consumer.Consume();
        File.Delete("/srv/" + result.Message.Value); // finding: path-traversal medium
        File.Delete("/srv/" + result.Offset);
    }
}
