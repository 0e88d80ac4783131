using Newtonsoft.Json;

class JsonNetSample
{
    void Read([FromBody] string body, ISerializationBinder binder)
    {
        JsonConvert.DeserializeObject(body);
        var settings = new JsonSerializerSettings();
        settings.TypeNameHandling = TypeNameHandling.Auto; // finding: csharp.unsafe-deserializer
        JsonConvert.DeserializeObject(body, settings); // finding: unsafe-deserialization
        JsonSerializer.Create(settings).Deserialize(new StringReader(body), null); // finding: unsafe-deserialization
        settings.SerializationBinder = binder;
        JsonConvert.DeserializeObject(body, settings);
    }
}
