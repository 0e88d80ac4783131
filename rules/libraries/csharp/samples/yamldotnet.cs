using YamlDotNet.Serialization;

class YamlDotNetSample
{
    void Read([FromBody] string body)
    {
        new DeserializerBuilder().Build().Deserialize<object>(body);
        var reader = new DeserializerBuilder().WithNodeTypeResolver(new TypeNameInTagNodeTypeResolver()).Build();
        reader.Deserialize<object>(body); // finding: unsafe-deserialization
    }
}
