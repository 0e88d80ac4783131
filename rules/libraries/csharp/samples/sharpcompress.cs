using SharpCompress.Readers;

class SharpCompressSample
{
    void Unpack(IReader reader)
    {
        reader.WriteEntryToFile(Path.Combine("/srv", reader.Entry.Key)); // finding: csharp.zip-slip medium
        reader.WriteEntryToDirectory("/srv");
    }
}
