using MessagePack;

class MessagePackSample
{
    void Read([FromBody] Stream body)
    {
        MessagePackSerializer.Deserialize<Item>(body);
        MessagePackSerializer.Typeless.Deserialize(body); // finding: unsafe-deserialization
    }
}
