using MassTransit;

class MassTransitSample : IConsumer<RemoveNote>
{
    public async Task Consume(ConsumeContext<RemoveNote> context)
    {
        File.Delete("/srv/" + context.Message.Name); // finding: path-traversal medium
        File.Delete("/srv/" + context.MessageId);
    }
}
